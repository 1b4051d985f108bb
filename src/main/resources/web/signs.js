// The dock in the page's corner, which shows the build's status; the list of problems; and the
// notice that answers a click.

/** @import {Status} from './protocol.js' */
import { element, iconButton } from './dom.js';

const CROSS = 'M4 4l8 8M12 4l-8 8';
const NOTICE_MS = 6000;

/**
 * Builds that end less than this far apart come from typing. Their failures open the list only once
 * no build has ended for this long, since half-typed text often fails.
 */
const TYPING_MS = 1000;

/** The sign after a failure, for each value of the status's `failedPages`. */
const FAILED = { NONE: 'Failed', LATEST: 'Failed, new pages', OLD: 'Failed, old pages' };

/** @param {(index: number) => void} goTo moves the editor to a problem */
export function createSigns(goTo) {
  const sign = element('button', 'pv-sign');
  const dock = element('div', 'pv-dock', sign);
  const title = element('strong', '');
  const list = element('div', 'pv-problem-list');
  const close = iconButton('Hide the problems', CROSS, toggleList);
  const panel = element('section', 'pv-problems', element('header', '', title, close), list);
  const notice = element('div', 'pv-notice');

  /** @type {Status} */
  let status = { compiling: false, failed: false, problems: [], count: 0 };
  let connected = true;
  let stopped = false;
  let listed = false;
  let noticeTimer = 0;
  /** Whether the current failure has yet to open the list. */
  let unannounced = false;
  let announceTimer = 0;
  let lastEnd = -Infinity;

  /**
   * Shows a message for a few seconds. An empty message removes the one that is shown.
   * @param {string} message
   */
  function notify(message, delay = 0) {
    clearTimeout(noticeTimer);
    notice.textContent = '';
    if (!message) return;
    noticeTimer = setTimeout(() => {
      notice.textContent = message;
      noticeTimer = setTimeout(() => notify(''), NOTICE_MS);
    }, delay);
  }

  /** Tells the style sheet how much room to leave, so that the panel hides no part of the document. */
  function makeRoom() {
    const covered = panel.hidden ? 0 : innerHeight - panel.getBoundingClientRect().top + 8;
    document.body.style.setProperty('--covered', `${covered}px`);
  }

  function announce() {
    [listed, unannounced] = [true, false];
    draw();
  }

  function toggleList() {
    clearTimeout(announceTimer);
    [listed, unannounced] = [!listed, false];
    draw();
  }

  /** @returns {[state: string, label: string]} */
  function describe() {
    if (!connected) return ['disconnected', 'Disconnected'];
    if (stopped) return ['stopped', 'Not watching'];
    if (status.compiling) return ['compiling', 'Compiling'];
    if (status.failed) return ['failed', FAILED[status.failedPages ?? 'NONE']];
    if (status.problems.some(({ severity }) => severity === 'error' || severity === 'warning')) {
      return ['problems', status.count === 1 ? '1 problem' : `${status.count} problems`];
    }
    return ['live', ''];
  }

  function draw() {
    const [state, label] = describe();
    sign.dataset.state = state;
    sign.textContent = label;
    sign.hidden = !label;
    panel.hidden = !listed || stopped || (!status.failed && status.count === 0);
    panel.classList.toggle('pv-failed', status.failed);
  }

  function fillList() {
    title.textContent = status.failed ? 'The build failed' : 'Problems';
    const rows = status.problems.map(({ place, severity, message }, index) => {
      const parts = [element('span', 'pv-place', place), element('span', 'pv-message', message)];
      const row = element('button', `pv-problem pv-${severity}`, ...parts);
      row.addEventListener('click', () => goTo(index));
      return row;
    });
    list.replaceChildren(...rows);
    if (status.count > rows.length) {
      list.append(element('p', '', `${status.count - rows.length} more are in the editor.`));
    } else if (rows.length === 0) {
      list.append(element('p', '', ':Preview output shows what the compiler said.'));
    }
  }

  // A click on the dock or the panel must not take the focus, so that keys keep scrolling the
  // document.
  for (const part of [dock, panel]) part.onmousedown = (event) => event.preventDefault();
  sign.ariaLive = 'polite';
  sign.addEventListener('click', toggleList);
  notice.role = 'status';
  document.body.append(panel, notice, dock);
  new ResizeObserver(() => requestAnimationFrame(makeRoom)).observe(panel);
  draw();

  return {
    dock,
    notify,
    isConnected: () => connected,
    /** Returns why a request cannot reach the editor, or an empty string if it can. */
    obstacle() {
      if (!connected) return 'The page is not connected to Neovim.';
      return stopped ? 'This document is not watched. Run :Preview in its buffer.' : '';
    },
    /** @param {Status} next */
    setStatus(next) {
      clearTimeout(announceTimer);
      // While a build runs, the previous build's failure stays on display until quick pages succeed.
      const failed = next.failed && (status.failed || !next.compiling);
      if (failed !== status.failed || (next.count === 0 && !next.compiling)) {
        unannounced = failed;
        listed &&= failed;
      }
      status = { ...next, failed };
      if (!next.compiling) {
        if (unannounced && performance.now() - lastEnd > TYPING_MS) announce();
        else if (unannounced) announceTimer = setTimeout(announce, TYPING_MS);
        lastEnd = performance.now();
      }
      fillList();
      draw();
    },
    /** @param {boolean} value */
    setConnected(value) {
      connected = value;
      draw();
    },
    /** @param {boolean} value */
    setStopped(value) {
      stopped = value;
      draw();
    },
  };
}
