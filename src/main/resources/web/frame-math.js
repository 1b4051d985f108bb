// Draws the TeX formulas that pandoc leaves in a framed document, using the KaTeX from the jar.

for (const span of document.querySelectorAll('span.math:not(:has(*))')) {
  const tex = (span.textContent ?? '').replace(/^\s*\\[([]([^]*)\\[)\]]\s*$/, '$1');
  const displayMode = span.classList.contains('display');
  // KaTeX's `render` refuses a document that has no doctype, but `renderToString` does not.
  const { renderToString } = Reflect.get(window, 'katex');
  span.innerHTML = renderToString(tex, { displayMode, throwOnError: false });
}
