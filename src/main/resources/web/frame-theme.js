// Runs inside the iframe that shows a compiler's HTML. In the dark theme it inverts a document that
// has no dark style of its own, and inverts the pictures back.

(() => {
  const sheet = new CSSStyleSheet();
  const MEDIA = 'img, video, canvas, iframe, embed, object';
  const INVERTED = `@media screen {
    html { filter: invert(0.92) hue-rotate(180deg); }
    :is(${MEDIA}):not(.math, object *, .emoji) { background-color: #fff; filter: invert(1) hue-rotate(180deg); }
  }`;
  let isDark = false;

  function adapt() {
    if (!document.body) return;
    sheet.replaceSync('');
    const painted = [document.documentElement, document.body]
      .map((element) => getComputedStyle(element).backgroundColor)
      .filter((color) => color !== 'rgba(0, 0, 0, 0)');
    const [red, green, blue] = painted.at(-1)?.match(/[\d.]+/g)?.map(Number) ?? [255, 255, 255];
    const hasDarkCanvas = painted.length === 0 && /dark/.test(getComputedStyle(document.body).colorScheme);
    if (!isDark || red + green + blue < 384 || hasDarkCanvas) return;
    // The filter does not reach the white that a browser shows behind a page with no background.
    sheet.replaceSync(INVERTED + (painted.length === 0 ? 'html { background: #fff; }' : ''));
  }

  document.currentScript?.remove();
  document.adoptedStyleSheets = [sheet];
  addEventListener('message', ({ source, data }) => {
    if (source !== parent || typeof data?.isDark !== 'boolean') return;
    isDark = data.isDark;
    adapt();
  });
  // The document's own colours may change when a style sheet arrives, with the system's theme, or
  // with a switch such as Quarto's, which sets a class on the body.
  document.addEventListener('load', ({ target }) => target instanceof HTMLLinkElement && adapt(), true);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', adapt);
  addEventListener('DOMContentLoaded', () => {
    new MutationObserver(adapt).observe(document.body, { attributeFilter: ['class'] });
    adapt();
  });
  parent.postMessage('theme', '*');
})();
