import { openingTag } from '../../markdown/html/serialize.js';
import { dedent } from './place-blocks.js';
import { BLOCK_CODE_MASK, inlineHtml, replaceInProse } from './prose.js';

/** A term's line, and each definition after a colon. */
const TERM = String.raw`(?![:\s<>|${BLOCK_CODE_MASK}]|#+ )[^\n]+\n`;
const GOES_ON = String.raw`(?:\n?(?: {2,}|\t)\S[^\n]*(?:\n|$)|${TERM}(?!\n?: ))`;
const DEFINITIONS = new RegExp(String.raw`^(?:${TERM}){1,10}(?:\n?: +\S[^\n]*(?:\n|$)${GOES_ON}*)+`, 'gm');

/** As PHP Markdown Extra, kramdown and Goldmark have them. */
export function convertDefinitionLists(markdown: string): string {
  if (!/^: /m.test(markdown)) return markdown;
  const converted = replaceInProse(markdown, DEFINITIONS, ([whole = '']) => {
    const [terms = '', ...definitions] = whole.split(/^: +/m);
    const lines = [
      ...terms
        .trim()
        .split('\n')
        .map((term) => `<dt>${inlineHtml(term)}</dt>`),
      ...definitions.map((text) =>
        /\n\s*\S|\[\^|\]\[/.test(text) ? `<dd>\n\n${dedent(text)}\n\n</dd>` : `<dd>${inlineHtml(text)}</dd>`,
      ),
    ];
    return `<dl>\n${lines.join('\n')}\n</dl>\n\n`;
  });
  return replaceInProse(converted, /^<\/dl>\n+<dl>\n/gm, () => '');
}

/** What is no text: tags, link targets, addresses, math, rules, and the lines under headings and table heads. */
const NO_TEXT = String.raw`<!--[^]*?-->|<[a-zA-Z/][^<>]*>|\]\([^)\n]*\)|^ *\[[^\]\n]+\]:.*|\b\w+:\/\/\S+|\$\$[^$]+\$\$|\$[^$\n]+\$|\\[([][^]{0,2000}?\\[)\]]|^[-|:+> \t]+$|\{[#:.][^}\n]*\}|\\.`;

/** `---`, `--` and `...` become the signs that the old site showed for them. */
export function convertDashes(markdown: string): string {
  if (!/--|\.\.\./.test(markdown)) return markdown;
  // A flag such as `--force` is meant as it is typed.
  const signs = new RegExp(
    String.raw`${NO_TEXT}|((?<!-)---(?!-)|(?<![-\s(])--(?![->])|(?<= )--(?=\s)|(?<!\.)\.\.\.(?!\.))`,
    'gm',
  );
  return replaceInProse(markdown, signs, ([, sign]) => sign && { '---': '—', '--': '–', '...': '…' }[sign]);
}

/** `*[HTML]: Hypertext Markup Language` explains that word wherever it stands. */
export function convertAbbreviations(markdown: string): string {
  const titles = new Map<string, string>();
  const rest = replaceInProse(
    markdown,
    /^ {0,3}\*\[([^\]\n]+)\]:(.*)\n?/gm,
    ([, word = '', title = '']) => (titles.set(word, title.trim()), ''),
  );
  if (titles.size === 0) return markdown;
  const words = [...titles.keys()].map((word) => word.replace(/\W/g, '\\$&')).join('|');
  return replaceInProse(
    rest,
    new RegExp(String.raw`${NO_TEXT}|\[[^\]\n]*\]|(?<!\w)(${words})(?!\w)`, 'gm'),
    ([, word]) => word && `${openingTag('abbr', { title: titles.get(word) })}${word}</abbr>`,
  );
}

/** MathJax's and KaTeX's `\(x\)` and `\[x\]`, with one backslash or two. */
export function convertMathBrackets(markdown: string): string {
  return replaceInProse(
    markdown,
    /(?<!\\)(\\\\?)(?:\(((?:[^\n]|\n(?!\n)){1,1000}?)\1\)|\[((?:[^\n]|\n(?!\n)){1,5000}?)\1\])/g,
    ([, slashes, inline, display]) => {
      const written = (inline ?? display ?? '').trim();
      const tex = slashes === '\\\\' ? written.replace(/\\([\\_*])/g, '$1') : written;
      // `\[1\]` is text with its brackets escaped.
      if (slashes === '\\' && !/\\[a-z]{2}|\w[\^_][\w{]|\w ?= ?\w/i.test(tex)) return undefined;
      return inline ? `$${tex.replace(/\s*\n\s*/g, ' ')}$` : `$$${tex}$$`;
    },
  );
}

/** What older engines took for a heading has no space after its signs. */
export function addSpaceToHeadings(markdown: string): string {
  return replaceInProse(markdown, /(?<=^|\n\n)#{2,6}(?=[^\s#])/g, ([signs = '']) => `${signs} `);
}
