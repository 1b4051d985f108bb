// Draws the TeX that pandoc leaves in a framed document, with the KaTeX from the jar.

for (const span of document.querySelectorAll('span.math:not(:has(*))')) {
  const tex = (span.textContent ?? '').replace(/^\s*\\[([]([^]*)\\[)\]]\s*$/, '$1');
  const displayMode = span.classList.contains('display');
  Reflect.get(window, 'katex').render(tex, span, { displayMode, throwOnError: false });
}
