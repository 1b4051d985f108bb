package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.previewnvim.support.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Markdown file's scripts never run, and an HTML file's stay in their frame. */
class ScriptsIT {
  private static final String RUN = "top.document.title='ran'";
  private static final String HOSTILE =
      """
      <script>RUN</script>

      <img src=x onerror="RUN"> <details open ontoggle="RUN"><summary>fold</summary></details>

      <iframe srcdoc="<script>RUN</script>"></iframe> <object data="bad.svg"></object> <embed src="bad.svg">

      <svg onload="RUN"><script>RUN</script><a xlink:href="javascript:RUN"><text y=9>a</text></a><set attributeName="onload" to="RUN"/></svg>

      [a](javascript:RUN) [b](JaVa&#9;Script:RUN) <a href=" &#1;javascript:RUN">c</a> <javascript:RUN>
      [d](data:text/html,x) [e][ref] ![](bad.svg)

      [ref]: javascript:RUN

      <math><mtext><table><mglyph><style><img src=x onerror="RUN"></style></table></math>

      <noscript><p title="</noscript><img src=x onerror=RUN>"></noscript>

      <meta http-equiv=refresh content="0;url=bad.svg"><base href="/x/"><style>main { display: none }</style>

      <form action="javascript:RUN"><button>go</button></form> <img name=querySelector> <input autofocus onfocus="RUN">

      <div title="

      note[^1] <img src=x onerror=RUN>

      "></div>

      [^1]: x

      ```"><img src=x onerror=RUN>
      </code><img src=x onerror="RUN">
      ```

      $\\href{javascript:RUN}{x} </span><img src=x onerror="RUN">$

      ```mermaid
      flowchart TD
      A["<img src=x onerror=RUN>"] --> B
      click B "javascript:RUN"
      ```

      # <kbd>Key</kbd> <img src=bad.svg width=33> <span style="color: rgb(1, 2, 3)">end</span>
      """
          .replace("RUN", RUN);

  private final Browser browser = new Browser();
  @TempDir private Path root;

  @AfterEach
  void close() {
    browser.close();
  }

  @Test
  void markdownRunsNoScriptOnThePageNorInItsExport() throws IOException {
    try (Served served = new Served(root, "doc.md")) {
      served.buffer.write(
          "bad.svg",
          "<svg xmlns='http://www.w3.org/2000/svg'><title>still</title><script>"
              + RUN
              + "</script></svg>");
      Element written = Jsoup.parse(served.buffer.html(HOSTILE));
      assertThat(
              written.select(
                  "script, iframe, object, embed, style, meta, base, form, set, img[name], [^on], [^xlink], [href~=(?i)^(javascript|data):]"))
          .isEmpty();

      Path exported = served.buffer.write("doc.html", served.buffer.export(HOSTILE));
      for (String url : List.of(served.type(HOSTILE).url(), exported.toUri().toString())) {
        Page page = browser.open(url);
        assertThat(page.locator("figure.mermaid svg")).isVisible();
        assertThat(page.locator("h1 kbd")).isVisible();
        assertThat(page.locator("h1 img")).hasJSProperty("width", 33);
        assertThat(page.locator("h1 span")).hasCSS("color", "rgb(1, 2, 3)");
        assertThat(
                page.evaluate(
                    "[...document.querySelectorAll('a')].filter(a => [...a.attributes].some(b => /^\\s*javascript:/i.test(b.value))).length"))
            .isEqualTo(0);
        // The policy is a second wall, for whatever might get past the first.
        page.evaluate(
            "run => new Promise(blocked => { document.addEventListener('securitypolicyviolation', blocked);"
                + " document.body.insertAdjacentHTML('beforeend', `<img src=x onerror=\"${run}\">`) }).then(() => 0)",
            RUN);
        assertThat(page).hasTitle("doc.md");
      }
      assertThat(browser.open(served.url() + "file/bad.svg")).hasTitle("still");
    }
  }

  @Test
  void anHtmlFilesScriptsCannotReachTheEditor() {
    try (Served served = new Served(root, "doc.html")) {
      served.buffer.write("other.md", "");
      served.buffer.write(".env", "secret");
      // Even with the page's address, which it has no way to learn.
      String text =
          """
          <p>waiting</p><a href=other.md>link</a><script>
          const walled = (attempt) => Promise.resolve().then(attempt).then(() => 'OPEN', () => 'walled');
          const channel = () => new Promise((onopen, onerror) =>
            Object.assign(new WebSocket('PAGEchannel'.replace('http', 'ws')), { onopen, onerror }));
          const read = (url) => fetch(url).then((answer) => answer.ok || Promise.reject());
          parent.postMessage({ visit: 'other.md', click: { line: 0 } }, '*');
          addEventListener('click', (event) => event.preventDefault());
          document.querySelector('a').click();
          Promise.all([() => parent.location.href, channel, () => read('PAGE'), () => read('.env')].map(walled))
            .then((all) => (document.querySelector('p').textContent = `${all} ${document.referrer}`));
          </script>
          """;
      Page page = browser.open(served.type(text.replace("PAGE", served.type("").url())).url());
      Locator verdict = page.locator("iframe").last().contentFrame().locator("p");
      assertThat(verdict).hasText("walled,walled,walled,walled");
      assertThat(served.context.jumps).isEmpty();
      assertThat(served.context.visits).isEmpty();
    }
  }
}
