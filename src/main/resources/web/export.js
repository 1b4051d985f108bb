// What runs in an exported file, in place of main.js.

import { drawQueued, drawWithin } from './widgets.js';
import { enableZoom } from './zoom.js';

drawWithin(document.body);
drawQueued(document.body);
enableZoom(document.body);
