// Remembers where the reader was in each entry of the tab's history, for Back, Forward and a reload.
// The browser cannot do that itself, since the content arrives after the address has changed.

import { tabStore } from './storage.js';

history.scrollRestoration = 'manual';

/** The id of the current history entry. */
let entry = '';

/**
 * Notes that another history entry has become the current one, and gives it an id if it has none.
 */
export function enterHistoryEntry() {
  entry = history.state?.entry ?? Math.random().toString(36);
  history.replaceState({ ...history.state, entry }, '');
}

/**
 * @param {string} id names the document and its view
 * @param {unknown} place in a form that only the document's view reads
 */
export function savePlace(id, place) {
  tabStore.set(`place:${entry}:${id}`, { place });
  tabStore.set(`place:${id}`, { place });
}

/**
 * Returns where the reader left a document in the current history entry.
 * @param {string} id
 * @returns {{place: unknown} | null}
 */
export function placeInEntry(id) {
  return tabStore.get(`place:${entry}:${id}`);
}

/**
 * Returns where the reader last left a document in any history entry.
 * @param {string} id
 * @returns {{place: unknown} | null}
 */
export function lastPlace(id) {
  return tabStore.get(`place:${id}`);
}

enterHistoryEntry();
