// Loads a library when a document first needs it, either from the host or from the data embedded in
// an exported file.

const manifest = document.querySelector('body > script[type="application/json"]');

/**
 * In an exported file, each library's data URL by name.
 * @type {Record<string, string> | undefined}
 */
const embedded = manifest ? JSON.parse(manifest.textContent ?? '') : undefined;

/** @type {Map<string, Promise<void> | true>} */
const loads = new Map();

// A heading "Exports" would define `window.exports`, and the libraries would assume they run in
// Node.
Object.assign(window, { exports: undefined, module: undefined, define: undefined });

/**
 * Loads scripts and stylesheets in order, and then runs an action. The action runs synchronously if
 * all are loaded already. A file that fails to load counts as loaded, so the action must check for
 * the library's global.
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
 * Returns a library's global variable. An element whose id has the same name does not count.
 * @param {string} name
 * @returns {any}
 */
export function library(name) {
  return Object.hasOwn(window, name) ? Reflect.get(window, name) : undefined;
}

/**
 * Returns those of the libraries that are not embedded in the page.
 * @param {string[]} names
 */
export function lacking(names) {
  return names.filter((name) => !embedded?.[name]);
}

/**
 * Adds libraries to those that are embedded in the page.
 * @param {Record<string, string>} urls each library's data URL by name
 */
export function embed(urls) {
  Object.assign(embedded ?? {}, urls);
  for (const name of Object.keys(urls)) loads.delete(name);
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
    // Insert the tag first, so that the page's and the user's stylesheets override the library's.
    document.head.prepend(tag);
  });
}
