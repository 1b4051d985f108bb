/** @import {Painter} from './widgets.js' */
import { library, withLibraries } from './libraries.js';

const CORE = 'highlight/highlight.min.js';

/** Longer code blocks are not highlighted, since highlighting would delay every keystroke. */
const MAX_LENGTH = 100_000;

/** @type {Painter} */
export function drawCode(code, source) {
  // The name can be used as it is to load highlight.js's file for the language: where needed, the
  // host has already replaced an alias with the name of that file.
  const language = code.className.slice('language-'.length);
  const colour = () => {
    const hljs = library('hljs');
    if (hljs?.getLanguage(language) && source.length <= MAX_LENGTH) {
      code.innerHTML = hljs.highlight(source, { language, ignoreIllegals: true }).value;
    } else {
      code.textContent = source;
    }
    return undefined;
  };
  const outcome = withLibraries([CORE], () => {
    const known = library('hljs')?.getLanguage(language) || !/^[\w-]+$/.test(language);
    return withLibraries(known ? [] : [`highlight/languages/${language}.min.js`], colour);
  });
  return outcome instanceof Promise ? outcome.then((inner) => inner) : outcome;
}
