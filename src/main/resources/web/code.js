/** @import {Painter} from './widgets.js' */
import { library, withLibraries } from './libraries.js';

const CORE = 'highlight/highlight.min.js';

/** Longer code blocks are not highlighted, since highlighting would delay every keystroke. */
const MAX_LENGTH = 100_000;

/** @type {Painter} */
export function drawCode(code, source) {
  // The host has already resolved a language's alias to its file name, where that is needed.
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
