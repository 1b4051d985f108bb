// Translates commands that LaTeX and GitHub support into commands that KaTeX knows.

export const MACROS = {
  '\\label': '\\@firstoftwo{}{#1}',
  // The host resolves labels and references, except those that a macro's arguments complete.
  '\\ref': '\\@firstoftwo{\\text{??}}{#1}',
  '\\eqref': '\\@firstoftwo{\\text{(??)}}{#1}',
  '\\mbox': '\\text',
  '\\DeclareMathOperator': '\\@ifstar\\@declareLimits\\@declareOperator',
  '\\@declareOperator': '\\def#1{\\operatorname{#2}}',
  '\\@declareLimits': '\\def#1{\\operatorname*{#2}}',
};

/**
 * Rewrites a formula for KaTeX. Line breaks are preserved, so that errors keep their line numbers.
 * @param {string} tex
 */
export function forKatex(tex) {
  return (
    tex
      .replace(/\\(begin|end)\{multline(\*?)\}/g, (_, side, star) =>
        side === 'begin'
          ? `\\begin{equation${star}}\\begin{gathered}`
          : `\\end{gathered}\\end{equation${star}}`,
      )
      .replace(/\\(begin|end)\{flalign/g, '\\$1{align')
      .replace(/\\begin\{eqnarray(\*?)\}([^]*?)\\end\{eqnarray\1\}/g, (_, star, rows) => {
        // Drop the second & of each row: in `eqnarray` the relation, such as =, has its own column,
        // while in `align` it starts the second column.
        const joined = rows.replace(/(?<!\\)&([^&\n]*)(?<!\\)&/g, '&$1 ');
        return `\\begin{align${star}}${joined}\\end{align${star}}`;
      })
      // MathJax prints an underscore in text as it is, whereas KaTeX needs it escaped.
      .replace(/\\text(?:rm|tt|bf|it|sf)?\{[^{}$\\]*\}/g, (text) => text.replaceAll('_', '\\_'))
      // KaTeX refuses \newcommand for its many built-in names, such as \R, so redefine the name.
      .replace(/\\(?:re)?newcommand\*?(\{\\\w+\}|\\[a-zA-Z]+)/g, '\\providecommand$1{}\\renewcommand$1')
  );
}
