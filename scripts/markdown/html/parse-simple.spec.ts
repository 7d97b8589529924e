import fc from 'fast-check';
import { parseAnyHtml } from './parse.js';
import { parseSimpleHtml } from './parse-simple.js';

describe('the quick HTML parser', () => {
  it('gives the tree that parse5 gives, or gives up', () => {
    const tags = fc.constantFrom(
      ...'p a b em code pre h2 ul ol li div blockquote details summary table thead tbody tr td th br hr img input aside noscript span'.split(
        ' ',
      ),
    );
    const attributes = fc.constantFrom(
      '',
      '',
      ' a="1&amp;2&copy=3>"',
      ' a="1" a="2" hidden',
      ' constructor="x" /',
      " a='1'",
      ' a=1 b=x:y',
      ' a=1/',
    );
    const text = fc.constantFrom(
      'a',
      '\n',
      ' ',
      '&amp;&lt &notit; &#10;&#x80;',
      '>',
      '<!-- c -->',
      '<!--->',
      '<!-- -- <!-- --->',
      '<!---->',
      '<!-- a --!> b -->',
      '<br>',
      '<hr />',
      '</p>',
      '<li>',
      '</img>',
      '&am',
      'p;',
    );
    const { nodes } = fc.letrec((tie) => ({
      nodes: fc
        .array(fc.oneof({ maxDepth: 5 }, text, tie('tag'), tie('tag'), tie('frame')), { maxLength: 2 })
        .map((all) => all.join('')),
      tag: fc
        .tuple(tags, attributes, tie('nodes'))
        .map(([tag, given, inner]) => `<${tag}${given}>${inner}</${tag}>`),
      frame: fc
        .tuple(
          fc.constantFrom(
            '<ul>\n<li>$</li></ul>',
            '<table>\n<tbody><tr><td>$</td></tr></tbody></table>',
            '<table>\n<tr><td>$</td></tr>\n<tr></tr> </table>',
            '<table><tr></tr>$</table>',
            '<table><tr></tr></tbody>$</table>',
          ),
          tie('nodes'),
        )
        .map(([frame, inner]) => frame.replace('$', inner)),
    }));
    let accepted = 0;
    fc.assert(
      fc.property(nodes, (html) => {
        const tree = parseSimpleHtml(html);
        if (tree && html.includes('</')) accepted++;
        return !tree || JSON.stringify(tree) === JSON.stringify(parseAnyHtml(html));
      }),
      { seed: 6, numRuns: 10_000 },
    );
    expect(accepted).toBeGreaterThan(500);
  });
});
