import { lineCounter } from '../problems/lines.js';
import { eachFence } from './fences.js';
import type { LineFinder } from './line-finder.js';
import type { Placeholders } from './placeholders.js';

export interface Formula {
  tex: string;
  isDisplay: boolean;
  line: number;
}

/** What may hold a dollar and is no math comes first: escapes, code, tags, link targets and addresses. */
const TOKEN = new RegExp(
  [
    /\\[\\$`]/,
    /(?<!`)(`+)(?!`)(?:[^\n]|\n(?!\s*\n)){1,2000}?(?<!`)\1(?!`)/,
    /<\/?[a-z][^<>$]{0,200}(?:="[^"<>]{0,500}"[^<>$]{0,200})*>/,
    /\]\([^()\s]{1,1000}\)|:\/\/\S+/,
    /(?<![\w$])\$\$(?<display>(?:[^$`\n\\]|\\[^]|\n(?![ \t>]*\n)){1,10000})\$\$(?![\w$])/,
    /(?<![a-z\d$])\$(?![\s$])(?<inline>(?:[^$`\n\\]|\\.){1,1000})(?<!\s)\$(?![\w$({])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Such as "$5, or 4$", "from $$ to $$", or what runs out of one tag and into the next. */
function isProse(tex: string, isDisplay: boolean): boolean {
  if (!/[\p{L}\p{N}\\+=]/u.test(tex) || /<\/\w+>|\*\*[^*]*\*\*/.test(tex)) return true;
  if (/[\\^_={}]/.test(tex)) return false;
  if (/[\u3000-\u9fff\uff00-\uffef]/.test(tex)) return true;
  return isDisplay
    ? /^(?:,|\s+\p{L}{2,}\s)/u.test(tex) && !tex.includes('\n')
    : /^[\d.,]+[kmb]?[,.;)]?\s.*\p{L}{2}|^[\d.,]+\s*[-–/]$|^[)\],.;:'"]/iu.test(tex);
}

/** What lies between the dollars of two prices: Markdown's signs, half a bracket, or the letters of a currency. */
function isPrices(tex: string): boolean {
  if (/[\\{}]/.test(tex)) return false;
  const count = (pattern: RegExp): number => tex.match(pattern)?.length ?? 0;
  const afterAmount = /^\d[\d.,]*(?:[kmb]\b)?(.*)$/i.exec(tex)?.[1];
  if (afterAmount === undefined) return count(/\(/g) !== count(/\)/g) && /\p{L}{2} | \p{L}{2}/u.test(tex);
  return (
    count(/[([]/g) !== count(/[)\]]/g) ||
    /^(?:(?:\*\*|__|~~)(?!\w)|[*_](?:[,.;:)]|\s+\p{L}{2}|$))|\]\(|<br\b|(?<!\p{L})(?:US|CA|AU|NZ|HK|NT|MX|SG|AR|CL|RD)$/u.test(
      afterAmount,
    )
  );
}

/** Swaps `$x$` and `$$x$$` for placeholders, since an engine would read their stars and underscores as emphasis. */
export function replaceMathWithPlaceholders(
  markdown: string,
  finder: LineFinder,
  placeholders: Placeholders<Formula>,
): string {
  const lines = markdown.split('\n');
  const prose = [...lines];
  eachFence(lines, ({ first, last }) => {
    for (let index = first; index <= last; index++) prose[index] = ' '.repeat(lines[index]?.length ?? 0);
  });
  const lineAt = lineCounter(markdown, 0);
  let result = '';
  let end = 0;
  const text = prose.join('\n');
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { 0: written, index, groups } = match;
    const tex = groups?.display ?? groups?.inline;
    const isDisplay = groups?.display !== undefined;
    if (tex === undefined) continue;
    if (isProse(tex, isDisplay) || (!isDisplay && isPrices(tex))) {
      // Its second dollar may start a formula.
      if (!isDisplay) TOKEN.lastIndex--;
      continue;
    }
    const line = lineAt(index);
    const margin = lines[line]?.trimStart().charAt(0);
    if (margin === '|' && /(?<!\\)\|/.test(tex)) continue;
    const inQuote = isDisplay && margin === '>';
    result +=
      markdown.slice(end, index) +
      placeholders.add(written, {
        tex: inQuote ? tex.replace(/\n[ \t]*(?:> ?)+/g, '\n') : tex,
        isDisplay,
        line: finder.ofIndex(line),
      });
    end = index + written.length;
  }
  return result + markdown.slice(end);
}
