// Loads a library when a document first needs it: from the host, or from an exported file itself.

const manifest = document.querySelector('body > script[type="application/json"]');

/** Data URLs by name, in an exported file. @type {Record<string, string> | undefined} */
const embedded = manifest ? JSON.parse(manifest.textContent ?? '') : undefined;

/** @type {Map<string, Promise<void> | true>} */
const loads = new Map();

// A heading "Exports" would be `window.exports`, and make the libraries believe they run in Node.
Object.assign(window, { exports: undefined, module: undefined, define: undefined });

/**
 * Runs an action once scripts and stylesheets have loaded, in order: at once if they already have.
 * One that cannot be loaded counts as loaded, and the action finds its global missing.
 * @template T
 * @param {string[]} names
 * @param {() => T} action
 * @returns {T | Promise<T>}
 */
export function withLibraries(names, action) {
  if (names.every((name) => loads.get(name) === true)) return action();
  return Promise.all(names.map(load)).then(action);
}

/**
 * A library's global, unless it is missing or just an element of the same name.
 * @param {string} name
 * @returns {any}
 */
export function library(name) {
  return Object.hasOwn(window, name) ? Reflect.get(window, name) : undefined;
}

/** @param {string} name */
function load(name) {
  if (!loads.has(name)) {
    loads.set(
      name,
      request(name).then(() => void loads.set(name, true)),
    );
  }
  return loads.get(name);
}

/** @param {string} name */
async function request(name) {
  const url = embedded ? embedded[name] : new URL(`../${name}`, import.meta.url).href;
  if (!url) return;
  const tag = name.endsWith('.css')
    ? Object.assign(document.createElement('link'), { rel: 'stylesheet', href: url })
    : Object.assign(document.createElement('script'), { async: false, src: url });
  await new Promise((resolve) => {
    tag.onload = tag.onerror = resolve;
    // First, so that our stylesheets and the user's have the last word.
    document.head.prepend(tag);
  });
}
