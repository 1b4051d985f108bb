// Keeps values across a reload. A browser may forbid storage, or have no room in it. The values
// then last only as long as the page.

/** @param {() => Storage} storage a function, because even naming a forbidden storage throws */
function createStore(storage) {
  /** @type {Map<string, any>} */
  const values = new Map();
  return {
    /** @param {string} key */
    get(key) {
      try {
        return values.get(key) ?? JSON.parse(storage().getItem(`preview:${key}`) ?? 'null');
      } catch {
        return null;
      }
    },
    /**
     * @param {string} key
     * @param {unknown} value
     */
    set(key, value) {
      values.set(key, value);
      try {
        storage().setItem(`preview:${key}`, JSON.stringify(value));
      } catch {
        // The value is still in `values`.
      }
    },
  };
}

/**
 * The reader's choices, which all tabs share. All hosts of one Neovim use the same port, so the
 * choices also outlast a restart of the host.
 */
export const preferences = createStore(() => localStorage);

/** The values of this tab alone. */
export const tabStore = createStore(() => sessionStorage);
