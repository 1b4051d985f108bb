// What documents written for LaTeX or for GitHub use, in terms that KaTeX knows.

export const MACROS = {
  '\\label': '\\@firstoftwo{}{#1}',
  '\\mbox': '\\text',
  '\\DeclareMathOperator': '\\@ifstar\\@declareLimits\\@declareOperator',
  '\\@declareOperator': '\\def#1{\\operatorname{#2}}',
  '\\@declareLimits': '\\def#1{\\operatorname*{#2}}',
};

/**
 * Keeps every line where it is, so that an error is still found on its own.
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
        // The relation has a column of its own there, and in `align` starts the second.
        const joined = rows.replace(/(?<!\\)&([^&\n]*)(?<!\\)&/g, '&$1 ');
        return `\\begin{align${star}}${joined}\\end{align${star}}`;
      })
      // KaTeX refuses to define a name that it has built in, and it has many, such as \R.
      .replace(/\\(?:re)?newcommand\*?(\{\\\w+\}|\\[a-zA-Z]+)/g, '\\providecommand$1{}\\renewcommand$1')
      .replace(/\\(eq)?ref\{([^{}]*)\}/g, (_, round, label) => {
        const text = label.replaceAll('_', '\\_');
        return round ? `\\text{(${text})}` : `\\text{${text}}`;
      })
  );
}
