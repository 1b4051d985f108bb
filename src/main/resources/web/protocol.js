// The messages between the host (Tab.java) and the page, as types.

/**
 * Whatever has changed since the last message.
 * @typedef {object} Update
 * @property {{id: string, title: string, theme: string}} [document] what follows is about this one
 * @property {string} [css] the user's stylesheet
 * @property {Patch} [blocks]
 * @property {string} [frame] the URL of an HTML document
 * @property {PdfResult} [pdf]
 * @property {Status} [status]
 * @property {{target: any, flash: boolean}} [reveal] a place, in the terms of the current view
 * @property {true} [stopped] the watch has ended
 */

/**
 * @typedef {object} PdfResult
 * @property {string} url
 * @property {{url: string, first: number, count: number}} [splice] a PDF whose pages stand in for
 *   `count` of these from `first` on. With a count of 0 all do, and the document ends with them.
 */

/**
 * @typedef {object} Patch
 * @property {boolean} fresh it applies to an empty page
 * @property {'prose' | 'pictures' | 'listing'} layout
 * @property {Splice<string | number>} html a block's HTML, or the old index of one that stays
 * @property {Splice<number>} gaps each block's distance in lines from the one before
 */

/**
 * @template T
 * @typedef {{from: number, remove: number, insert: T[]}} Splice
 */

/**
 * @typedef {object} Status
 * @property {boolean} compiling
 * @property {boolean} failed
 * @property {{place: string, severity: string, message: string}[]} problems the first of them
 * @property {number} count how many there are in all
 */

/**
 * @typedef {{click: unknown}
 *   | {problem: number}
 *   | {visit: string}
 *   | {back: string}
 *   | {broken: {line: number, message: string}[]}} Request
 */

/**
 * One way to show a result.
 * @template T
 * @typedef {object} View
 * @property {(content: T) => void | Promise<void>} load
 * @property {(target: any, flash: boolean) => void} reveal
 * @property {() => void} destroy
 */

export {};
