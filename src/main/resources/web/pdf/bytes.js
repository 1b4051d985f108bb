/** @import {PdfFile} from '../protocol.js' */

/** Files are held in blocks of this size, so that a file can share its start with the one before. */
export const BLOCK = 1 << 16;

/** The content of a PDF file, which either came with the host's message or is fetched when needed. */
export class Bytes {
  #url;
  /** @type {Promise<Uint8Array[]> | undefined} */
  #blocks;

  /**
   * @param {PdfFile} file
   * @param {Bytes} [previous] the file that the host sent before this one
   */
  constructor({ url, change }, previous) {
    this.#url = url;
    const isBase = previous && previous.#url === change?.base;
    const base = change?.kept === 0 ? Promise.resolve([]) : isBase && previous.#blocks;
    if (!change || !base) return;
    this.#blocks = base.then((blocks) => patched(blocks, change.kept, decode(change.rest)));
    this.#blocks.catch(() => (this.#blocks = undefined));
  }

  /** Returns the file's blocks, which must not be changed. */
  async read() {
    const known = await this.#blocks?.catch(() => undefined);
    return known ?? (this.#blocks = download(this.#url));
  }
}

/**
 * Copies a range of a file.
 * @param {Uint8Array[]} blocks
 * @param {number} from
 * @param {number} to
 */
export function slice(blocks, from, to) {
  const bytes = new Uint8Array(to - from);
  for (let at = from; at < to; at += BLOCK - (at % BLOCK)) {
    const start = at % BLOCK;
    bytes.set(blocks[Math.floor(at / BLOCK)].subarray(start, start + to - at), at - from);
  }
  return bytes;
}

/** @param {Uint8Array[]} blocks */
export function lengthOf(blocks) {
  return blocks.reduce((length, block) => length + block.length, 0);
}

/**
 * @param {Uint8Array[]} blocks
 * @param {number} kept how many bytes of the blocks stay
 * @param {Uint8Array} rest the bytes that follow them
 */
function patched(blocks, kept, rest) {
  const whole = Math.floor(kept / BLOCK);
  const tail = new Uint8Array((kept % BLOCK) + rest.length);
  tail.set(slice(blocks, whole * BLOCK, kept));
  tail.set(rest, kept % BLOCK);
  return [...blocks.slice(0, whole), ...split(tail)];
}

/**
 * Each block is a copy, so that a block which later files share keeps no other bytes alive.
 * @param {Uint8Array} bytes
 */
function split(bytes) {
  return Array.from({ length: Math.ceil(bytes.length / BLOCK) }, (_, index) =>
    bytes.slice(index * BLOCK, (index + 1) * BLOCK),
  );
}

/** @param {string} base64 */
function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** @param {string} url */
async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The host answered ${response.status}.`);
  return split(new Uint8Array(await response.arrayBuffer()));
}
