/**
 * Creates an element. Strings among the children become text, and are not parsed as HTML.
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
 * Creates a button whose icon is an SVG path in a 16 by 16 view box.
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
 * Whether a click requests a jump to the source: Cmd-click on a Mac, and otherwise Ctrl-click.
 * @param {MouseEvent} event
 */
export function asksForSource(event) {
  return navigator.platform.startsWith('Mac') ? event.metaKey : event.ctrlKey;
}

/**
 * Returns a function that schedules `action` after a delay. Further calls during the delay are
 * ignored.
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
