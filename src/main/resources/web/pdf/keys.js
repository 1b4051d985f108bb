import { selectAll } from './selection.js';

/**
 * @typedef {object} Parts the parts of the viewer that the keys and the toolbar act on
 * @property {import('./column.js').Column} column
 * @property {import('./jumps.js').Jumps} jumps
 * @property {import('./marks.js').Marks} marks
 * @property {import('./hints.js').Hints} hints
 * @property {import('./search.js').Search} search
 * @property {import('./outline.js').Outline} outline
 * @property {() => void} invert
 * @property {import('./output.js').Output} output
 * @property {HTMLElement} help
 */

/** The keys that also work while the user types in a field. */
const GLOBAL_KEYS = ['Escape', 'Ctrl-f', 'Ctrl-s', 'Ctrl-p'];

/** The keys that only change what the next key types. */
const MODIFIERS = ['Shift', 'Control', 'Meta', 'Alt', 'AltGraph', 'CapsLock', 'Dead'];

/** The keys that start a command of two keys. */
const PREFIXES = ['g', 'm', "'", '`'];

/** Maps a key of the view inside Neovim to the key that does the same here. */
const ALIASES = new Map([
  [']', 'J'],
  ['}', 'J'],
  ['[', 'K'],
  ['{', 'K'],
  ['Ctrl-b', 'b'],
  ['gO', 'o'],
  ['g?', '?'],
]);

const LINE = 64;
const ZOOMS = [0.25, 0.33, 0.5, 0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 8];

/**
 * @param {import('./column.js').Column} column
 * @param {1 | -1} direction
 */
export function stepZoom(column, direction) {
  const beyond = ZOOMS.filter((zoom) => (zoom - column.factor) * direction > 0.02);
  column.setZoom(beyond.at(direction > 0 ? 0 : -1) ?? column.factor);
}

/**
 * @param {Parts} parts
 * @returns {Record<string, ((count: number) => void) | undefined>} each key's action, whose count
 *   is 0 if none was typed
 */
function bindings({ column, jumps, hints, search, outline, invert, output, help }) {
  const view = column.element;
  /** @type {(x: number, y: number) => (count: number) => void} */
  const lines = (x, y) => (count) => view.scrollBy(x * LINE * (count || 1), y * LINE * (count || 1));
  /** @type {(fraction: number) => (count: number) => void} */
  const screens = (fraction) => (count) =>
    view.scrollBy(0, fraction * view.clientHeight * (count || 1));
  return {
    j: lines(0, 1),
    k: lines(0, -1),
    h: lines(-1, 0),
    l: lines(1, 0),
    d: screens(0.5),
    u: screens(-0.5),
    f: screens(0.9),
    b: screens(-0.9),
    'Ctrl-d': screens(0.5),
    'Ctrl-u': screens(-0.5),
    J: (count) => column.goTo(column.page + (count || 1)),
    K: (count) => column.goTo(column.page - (count || 1)),
    gg: (count) => jumps.to(count || 1),
    G: (count) => jumps.to(count || Infinity, count ? 0 : 1),
    'Ctrl-o': () => jumps.back(),
    'Ctrl-i': () => jumps.forward(),
    F: () => hints.open(),
    '/': () => search.open(),
    'Ctrl-f': () => search.open(),
    n: (count) => search.step(count || 1),
    N: (count) => search.step(-(count || 1)),
    Enter: () => search.isOpen && search.step(1),
    'Shift-Enter': () => search.isOpen && search.step(-1),
    '+': () => stepZoom(column, 1),
    '-': () => stepZoom(column, -1),
    '=': () => column.setZoom('auto'),
    'Ctrl-+': () => stepZoom(column, 1),
    'Ctrl-=': () => stepZoom(column, 1),
    'Ctrl--': () => stepZoom(column, -1),
    s: () => column.setZoom('width'),
    a: () => {
      const { page } = column;
      column.setZoom('page');
      column.goTo(page);
    },
    R: () => column.rotate(),
    o: () => outline.toggle(),
    i: invert,
    'Ctrl-a': () => selectAll(column),
    'Ctrl-s': () => output.save(),
    'Ctrl-p': () => output.print(),
    '?': () => (help.hidden = !help.hidden),
    Escape: () => {
      if (help.hidden) search.close();
      output.cancel();
      help.hidden = true;
      view.focus();
    },
  };
}

/**
 * @param {Parts} parts
 * @param {AbortSignal} signal
 */
export function bindKeys(parts, signal) {
  const { column, marks, hints } = parts;
  const actions = bindings(parts);
  let count = 0;
  let prefix = '';

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (MODIFIERS.includes(event.key)) return;
    const plain = event.getModifierState('AltGraph') || !(event.ctrlKey || event.metaKey);
    const name = event.key === 'Enter' && event.shiftKey ? 'Shift-Enter' : event.key;
    const key = plain ? name : `Ctrl-${name}`;
    const { target } = event;
    const typing = target instanceof HTMLInputElement && !GLOBAL_KEYS.includes(key);
    if (typing || (event.key === 'Enter' && target !== column.element)) return;
    const isMenuKey = event.altKey && /^[a-z]$/i.test(key);
    if (isMenuKey || !/^([a-z]|Escape)$/i.test(key)) hints.close();
    if (isMenuKey) {
      [count, prefix] = [0, ''];
    } else if (hints.isOpen) {
      event.preventDefault();
      if (key === 'Escape') hints.close();
      // Holding F down must not type the label "f".
      else if (!event.repeat) hints.type(key);
    } else if (!prefix && /^\d$/.test(key)) {
      count = count * 10 + Number(key);
    } else if (!prefix && PREFIXES.includes(key)) {
      // Firefox would open its own search bar for a quote.
      event.preventDefault();
      prefix = key;
    } else {
      const action = actionOf(key);
      if (action) event.preventDefault();
      action?.(count);
      [count, prefix] = [0, ''];
    }
  }

  /** @param {string} key the last key of a command */
  function actionOf(key) {
    if (prefix === '' || prefix === 'g') return actions[ALIASES.get(prefix + key) ?? prefix + key];
    if (key.length > 1) return undefined;
    return prefix === 'm' ? () => marks.set(key) : () => marks.visit(key);
  }

  /** @param {WheelEvent} event a turn of the wheel, or a pinch on a touchpad */
  function onWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = column.element.getBoundingClientRect();
    const change = Math.exp(-Math.min(Math.max(event.deltaY, -15), 15) / 100);
    column.setZoom(column.factor * change, { x: event.clientX - left, y: event.clientY - top });
  }

  addEventListener('keydown', onKey, { signal });
  column.element.addEventListener('wheel', onWheel, { passive: false });
}
