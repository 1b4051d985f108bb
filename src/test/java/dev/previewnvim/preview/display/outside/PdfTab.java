package dev.previewnvim.preview.display.outside;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;

/** A browser tab with a PDF, as its reader sees and handles it. */
record PdfTab(Page page) {
  /** Where a point of a page is in the window, at each rotation. */
  private static final String POINT =
      """
      const sheet = document.querySelector(`.pdf-sheet[data-page="${page}"]`);
      const scale = Number(getComputedStyle(sheet).getPropertyValue('--scale'));
      const { left, top, right, bottom } = sheet.getBoundingClientRect();
      const point = [
        { x: left + x * scale, y: top + y * scale },
        { x: right - y * scale, y: top + x * scale },
        { x: right - x * scale, y: bottom - y * scale },
        { x: left + y * scale, y: bottom - x * scale },
      ][sheet.parentElement.dataset.turns];
      """;

  Locator sheet(int number) {
    return page.locator(".pdf-sheet[data-page='" + number + "']");
  }

  /** The page's number in the toolbar. */
  Locator number() {
    return page.locator(".pdf-page");
  }

  Locator zoom() {
    return page.locator(".pdf-zoom");
  }

  /** Waits until the text is drawn and can be selected. */
  Locator awaitText(String text) {
    Locator span = page.locator(".pdf-text").getByText(text).first();
    span.waitFor();
    return span;
  }

  /** Keeps a highlight from fading before a busy machine lets the test look at it. */
  void holdFlashes() {
    page.evaluate(
        """
        () => {
          const sheet = new CSSStyleSheet();
          sheet.replaceSync('.pdf-flash { animation-play-state: paused !important }');
          document.adoptedStyleSheets.push(sheet);
        }
        """);
  }

  void type(String keys) {
    page.keyboard().type(keys);
  }

  void press(String key) {
    page.keyboard().press(key);
  }

  double scrollTop() {
    return ((Number) page.locator(".pdf-scroller").evaluate("e => e.scrollTop")).doubleValue();
  }

  void awaitInView(Print.Word word) {
    page.waitForFunction(script("return point.y > 0 && point.y < innerHeight;"), argument(word));
  }

  /** Waits until the word is in view, under a mark of that class. */
  void awaitMarked(Print.Word word, String mark) {
    String covered =
        """
        return point.y > 0 && point.y < innerHeight && [...sheet.querySelectorAll('%s')]
          .map((mark) => mark.getBoundingClientRect())
          .some((r) => r.left < point.x && point.x < r.right && r.top < point.y && point.y < r.bottom);
        """;
    page.waitForFunction(script(covered.formatted(mark)), argument(word));
  }

  void click(Print.Word word) {
    String centre =
        """
        const scroller = document.querySelector('.pdf-scroller');
        const before = scroller.scrollTop;
        scroller.scrollTo({ top: before + point.y - innerHeight / 2, behavior: 'instant' });
        return [point.x, point.y - (scroller.scrollTop - before)];
        """;
    List<?> at = (List<?>) page.evaluate(script(centre), argument(word));
    page.mouse().click(((Number) at.get(0)).doubleValue(), ((Number) at.get(1)).doubleValue());
  }

  /** Drags from just before a word to just after it, and returns the selected text. */
  String dragOver(Print.Word word) {
    click(word);
    moveTo(word, word.area().left() - 1);
    page.mouse().down();
    moveTo(word, word.x());
    moveTo(word, word.area().right() + 1);
    page.mouse().up();
    return ((String) page.evaluate("getSelection().toString()")).strip();
  }

  private void moveTo(Print.Word word, double x) {
    List<Object> point = List.of(word.area().page(), x, word.y());
    List<?> at = (List<?>) page.evaluate(script("return [point.x, point.y];"), point);
    page.mouse().move(((Number) at.get(0)).doubleValue(), ((Number) at.get(1)).doubleValue());
  }

  Locator notice() {
    return page.locator(".pdf-notice");
  }

  void ctrlClick(Print.Word word) {
    page.keyboard().down("Control");
    click(word);
    page.keyboard().up("Control");
  }

  BoundingBox boxOf(int number) {
    return sheet(number).boundingBox();
  }

  private static String script(String body) {
    return "([page, x, y]) => {" + POINT + body + "}";
  }

  private static List<Object> argument(Print.Word word) {
    return List.of(word.area().page(), word.x(), word.y());
  }
}
