import { element } from './dom.js';

/** A short message at the bottom of the view. */
export class Notice {
  element = element('div', 'pdf-bar pdf-notice');

  constructor() {
    this.element.role = 'status';
    this.element.addEventListener('animationend', () => this.clear());
  }

  /**
   * Shows a message, which fades after a few seconds unless it is lasting.
   * @param {string} message
   */
  show(message, { lasting = false } = {}) {
    this.element.classList.toggle('pdf-lasting', lasting);
    this.element.textContent = message;
    for (const fade of this.element.getAnimations()) fade.currentTime = 0;
  }

  clear() {
    this.element.replaceChildren();
  }
}
