/** @import {Request, Update} from './protocol.js' */

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 2000;

/**
 * Keeps a WebSocket to the host open. The page's URL determines which document the page shows.
 * @param {(update: Update) => void} receive
 * @param {(connected: boolean) => void} onState
 * @returns {(request: Request) => void} a function that sends a request, or drops it while there is
 *   no connection
 */
export function connect(receive, onState) {
  /** @type {WebSocket} */
  let socket;
  let retry = FIRST_RETRY_MS;

  function open() {
    socket = new WebSocket(`ws://${location.host}${location.pathname}channel`);
    socket.onopen = () => {
      retry = FIRST_RETRY_MS;
      onState(true);
    };
    socket.onmessage = (event) => receive(JSON.parse(event.data));
    socket.onclose = () => {
      onState(false);
      setTimeout(open, retry);
      retry = Math.min(retry * 2, LAST_RETRY_MS);
    };
  }

  open();
  return (request) => {
    if (socket.readyState === WebSocket.OPEN) {
      socket.send(JSON.stringify({ ...request, document: documentInAddress() }));
    }
  };
}

export function documentInAddress() {
  return location.pathname.split('/')[2];
}
