// Draws the TeX that pandoc leaves in a framed document, with the KaTeX from the jar.

for (const span of document.querySelectorAll('span.math:not(:has(*))')) {
  const tex = (span.textContent ?? '').replace(/^\s*\\[([]([^]*)\\[)\]]\s*$/, '$1');
  const displayMode = span.classList.contains('display');
  // Its `render` refuses a document that has no doctype.
  const { renderToString } = Reflect.get(window, 'katex');
  span.innerHTML = renderToString(tex, { displayMode, throwOnError: false });
}
