// Tabbed sections within a document. The selected tab is stored in an attribute that patches never
// change.

/** @param {Element} label */
function select(label) {
  for (const other of label.parentElement?.children ?? []) {
    other.toggleAttribute('data-selected', other === label);
  }
}

/**
 * Selects every tab that contains `inner`, or whose label is `inner`.
 * @param {Element} inner
 */
export function showInTabs(inner) {
  for (let at = inner.closest('.tab, .tab-label'); at; at = at.parentElement?.closest('.tab') ?? null) {
    select(at.matches('.tab') ? (at.previousElementSibling ?? at) : at);
  }
}

/** @param {HTMLElement} root */
export function enableTabs(root) {
  /** @param {Event} event */
  const choose = (event) => {
    const label = /** @type {Element} */ (event.target).closest('.tab-label');
    if (label) select(label);
  };
  root.addEventListener('click', choose);
  root.addEventListener('focusin', choose);
}
