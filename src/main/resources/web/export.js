// What runs in an exported file, in place of main.js.

import { enableCopy } from './copy.js';
import { element } from './dom.js';
import { createOutline } from './outline.js';
import { themeButton } from './theme.js';
import { drawQueued, drawWithin } from './widgets.js';
import { enableZoom } from './zoom.js';

const root = /** @type {HTMLElement} */ (document.querySelector('main'));
const dock = element('div', 'pv-dock', themeButton());

document.body.append(dock);
drawWithin(root);
drawQueued();
enableZoom(root);
enableCopy(document.body, root);
createOutline(document.body, root, dock, new AbortController().signal).refresh();
