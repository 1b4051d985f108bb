/**
 * Makes an element. Strings among the children stay text.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * A button that shows an icon, drawn from a path in a box of 16 by 16.
 * @param {string} label
 * @param {string} path
 * @param {() => void} action
 */
export function iconButton(label, path, action) {
  const button = element('button', 'pv-button');
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;
  button.title = button.ariaLabel = label;
  button.addEventListener('click', action);
  return button;
}

/**
 * Whether this click asks for the source: Cmd-click on a Mac, else Ctrl-click.
 * @param {MouseEvent} event
 */
export function asksForSource(event) {
  return navigator.platform.startsWith('Mac') ? event.metaKey : event.ctrlKey;
}

/**
 * Runs an action a moment after the first of any number of calls.
 * @param {number} milliseconds
 * @param {() => void} action
 */
export function coalesced(milliseconds, action) {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    setTimeout(() => {
      waiting = false;
      action();
    }, milliseconds);
  };
}
