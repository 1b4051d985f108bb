import { element } from './dom.js';

/** The keys that keys.js binds, as the user sees them listed. */
const HELP = [
  ['j k h l', 'Scroll'],
  ['d u Ctrl-d Ctrl-u', 'Half a screen down, up'],
  ['f b Ctrl-b', 'A screen down, up'],
  ['J ] }', 'Next page'],
  ['K [ {', 'Previous page'],
  ['gg G 12G', 'First, last, twelfth page'],
  ['Ctrl-o Ctrl-i', 'Back, forward after a jump'],
  ["ma 'a `a", 'Set, visit mark a (to z)'],
  ["''", 'Before the last jump'],
  ['F', 'Label the links in sight'],
  ['/ n N', 'Search; next, previous match'],
  ['+ - =', 'Zoom in, out, automatically'],
  ['s a', 'Fit the width, the page'],
  ['R', 'Rotate the pages'],
  ['o gO', 'Outline'],
  ['i', 'Invert the pages'],
  ['Ctrl-s Ctrl-p', 'Save a copy, print'],
  ['Ctrl-click', 'Show the source in Neovim'],
  ['? g?', 'This list'],
];

export function createHelp() {
  const rows = HELP.flatMap(([keys, meaning]) => [
    element('dt', '', ...keys.split(' ').map((key) => element('kbd', '', key))),
    element('dd', '', meaning),
  ]);
  const help = element('dl', 'pdf-help', ...rows);
  help.hidden = true;
  return help;
}
