// The entry point of an exported HTML file, which uses this module instead of main.js.

import { enableAnchors } from './anchors.js';
import { enableCopy } from './copy.js';
import { element } from './dom.js';
import { keepLegible } from './legible.js';
import { createOutline } from './outline.js';
import './print.js';
import { enableTabs } from './tabs.js';
import { themeButton } from './theme.js';
import { drawQueued, drawWithin } from './widgets.js';
import { enableZoom } from './zoom.js';

const root = /** @type {HTMLElement} */ (document.querySelector('main'));
const dock = element('div', 'pv-dock', themeButton());
const { signal } = new AbortController();

document.body.append(dock);
drawWithin(root);
drawQueued();
keepLegible(root, signal);
enableAnchors(root);
enableTabs(root);
enableZoom(root, signal);
enableCopy(document.body, root);
createOutline(document.body, root, dock, signal).refresh();
