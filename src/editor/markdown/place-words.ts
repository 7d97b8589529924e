/** Stands for the selected words in a snippet, whose own syntax would take some of them for fields. */
export const WORDS = '\ufffc';

export interface Placed {
  /** The sample, with `WORDS` in it once. */
  template: string;
  /** What goes there. */
  words: string;
}

/** A place to type in, such as `${1:Text}`. */
const FIELD = String.raw`\$\{\d:[^}]*\}`;
const fieldAfter = (before: string, after = ''): RegExp => new RegExp(`(?<=${before})${FIELD}${after}`, 'm');

const LIST_MARK = /^(?:[-*+]|\d+[.)]) +(?:\[[ x]\] +)?/i;
const ADDRESS = /^https?:\/\/\S+$|^\S+\.(?:mp[34]|m4a|og[gv]|wav|flac|webm|mov)$/i;
const PICTURE = /!\[[^\]]*\]\(/;

const oneLine = (words: string): string => words.replace(/\s*\n\s*/g, ' ');

/** The words take the place of the first field that one of these finds. */
const PLACES: [field: RegExp, fit: (words: string) => string][] = [
  [fieldAfter('^', '$'), (words) => words],
  [fieldAfter('^#+ '), (words) => oneLine(words).replace(/^#+ +/, '')],
  [fieldAfter('!\\['), (words) => oneLine(words).replace(/(?<!\\)[[\]]/g, '\\$&')],
  [fieldAfter('title="'), (words) => oneLine(words).replaceAll('"', '”')],
  [fieldAfter('--- \\|\\n\\| '), (words) => oneLine(words).replace(/(?<!\\)\|/g, '\\|')],
];

/** Each line becomes an item. */
function asList(mark: string, words: string): Placed {
  const lines = words.split('\n').filter((line) => line.trim() !== '');
  const items = lines.map((line) =>
    line.replace(
      /^(\s*)(.*)/,
      (_, indent: string, text: string) => indent + mark + text.replace(LIST_MARK, ''),
    ),
  );
  return { template: WORDS, words: items.join('\n') };
}

/** Several lines or an arrow are a diagram's source. Other words label its first box. */
function asDiagram(sample: string, words: string): Placed {
  if (/\n|--|->/.test(words)) return { template: sample.replace(/\n[^]*\n/, `\n${WORDS}\n`), words };
  return {
    template: sample.replace(new RegExp(FIELD), `Start["${WORDS}"]`),
    words: words.replaceAll('"', '”'),
  };
}

/** A fence has to be longer than any in the listing. */
function withLongerFence(sample: string, words: string): string {
  const longest = (words.match(/`{3,}/g) ?? []).reduce((most, fence) => Math.max(most, fence.length), 2);
  return sample.replace(/^```/gm, '`'.repeat(longest + 1));
}

/** Finds the place for selected words in a block's sample. A block that holds no words, such as a rule, follows them. */
export function placeWords(given: string, words: string): Placed {
  const sample = withLongerFence(given, words);
  const listMark = LIST_MARK.exec(sample)?.[0];
  if (listMark) return asList(listMark, words);
  if (/^`+mermaid/.test(sample)) return asDiagram(sample, words);
  if (sample === ':::contact') return { template: `${sample}\n${WORDS}\n:::`, words };
  if (PICTURE.test(sample) && PICTURE.test(words))
    return { template: sample.replace(/\n[^]*\n/, `\n${WORDS}\n`), words };
  if (sample.includes('title="') && ADDRESS.test(words))
    return { template: sample.replace(new RegExp(FIELD), WORDS), words };
  for (const [field, fit] of PLACES)
    if (field.test(sample)) return { template: sample.replace(field, WORDS), words: fit(words) };
  return { template: `${WORDS}\n\n${sample}`, words };
}
