// The types of the messages between the host (Tab.java) and the page.

/**
 * A message from the host, with whatever has changed since its previous message.
 * @typedef {object} Update
 * @property {{id: string, title: string, theme: string}} [document] the document that later fields
 *   describe
 * @property {string} [css] the user's stylesheet
 * @property {Patch} [blocks]
 * @property {string} [frame] the URL of an HTML document
 * @property {PdfResult} [pdf]
 * @property {Status} [status]
 * @property {{target: any, flash: boolean, moved: boolean}} [reveal] the cursor's place, in the
 *   current view's format, and whether the user has just moved it there from another line
 * @property {string} [page] the printed number or the position of a PDF's page to go to
 * @property {{name: string, hash: string}} [visited] the linked file that the editor opens
 * @property {string} [notice] why a request had no effect
 * @property {true} [gone] the document that Back or Forward asked for cannot be shown
 * @property {true} [stopped] the watch has ended
 */

/**
 * @typedef {object} PdfFile
 * @property {string} url
 * @property {{base: string, kept: number, rest: string}} [change] the file's content, which spares
 *   a request: the first `kept` bytes of the file with the URL `base`, and then `rest`, in Base64
 */

/**
 * @typedef {object} PdfResult
 * @property {string} url
 * @property {PdfFile['change']} [change]
 * @property {PdfFile & {first: number, count: number}} [splice] a PDF whose pages replace
 *   `count` pages of the full PDF, starting at `first`. If `count` is 0, all its pages are used,
 *   and the document ends after them.
 */

/**
 * @typedef {object} Patch
 * @property {boolean} fresh whether the patch is relative to an empty page
 * @property {'prose' | 'pictures' | 'listing'} layout
 * @property {Splice<string | number>} html a block's HTML, or the old index of an unchanged block
 * @property {Splice<number>} gaps each block's distance in source lines from the previous block
 */

/**
 * @template T
 * @typedef {{from: number, remove: number, insert: T[]}} Splice
 */

/**
 * @typedef {object} Status
 * @property {boolean} compiling
 * @property {boolean} failed
 * @property {'NONE' | 'LATEST' | 'OLD'} [failedPages] whether the PDF on screen was finished despite
 *   errors, and whether by the latest build
 * @property {{place: string, severity: string, message: string}[]} problems the first problems
 * @property {number} count the total number of problems
 */

/**
 * @typedef {{click: unknown}
 *   | {problem: number}
 *   | {visit: string, hash: string}
 *   | {back: string}
 *   | {missingPage: string}
 *   | {broken: {line: number, message: string}[]}} Request
 */

/**
 * A view, which shows one kind of content.
 * @template T
 * @typedef {object} View
 * @property {(content: T) => void | Promise<void>} load
 * @property {(target: any, flash: boolean) => void} reveal
 * @property {(label: string) => Promise<boolean>} [goToPage] gives false if there is no such page
 * @property {(status: Status) => void} [setStatus]
 * @property {() => unknown} [place] returns where the reader is, as JSON data
 * @property {(place: any) => void} [restore] returns to such a place
 * @property {(hash: string, movesCursor: boolean) => void} [showFragment] scrolls to a link's
 *   target, and may move the editor's cursor there
 * @property {() => void} destroy
 */

/**
 * What the page offers to a view.
 * @typedef {object} Shell
 * @property {(request: Request) => void} send
 * @property {(request: Request) => void} ask sends, and tells the reader if that is impossible
 * @property {(path: string, hash: string) => void} visit
 * @property {(message: string) => void} notify
 * @property {HTMLElement} dock
 */

export {};
