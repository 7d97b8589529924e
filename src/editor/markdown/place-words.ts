/** Stands for the selected words in a snippet. They are filled in later, as they might contain snippet syntax. */
export const WORDS_PLACEHOLDER = '\ufffc';

export interface PlacedWords {
  /** The sample, with exactly one `WORDS_PLACEHOLDER` in it. */
  template: string;
  /** The words, adapted to their place. */
  words: string;
}

/** A snippet's field, such as `${1:Text}`. */
const FIELD = /\$\{\d:[^}]*\}/;
const LIST_MARK = /^(?:[-*+]|\d+[.)]) +(?:\[[ x]\] +)?/i;
const WEB_ADDRESS = /^https?:\/\/\S+$/i;
const MEDIA_FILE = /^\S+\.(?:mp[34]|m4a|og[gv]|wav|flac|webm|mov)$/i;
const PICTURE = /!\[[^\]]*\]\(/;
const UNESCAPED_BRACKET = /(?<!\\)[[\]]/g;
const UNESCAPED_BAR = /(?<!\\)\|/g;

const fieldAfter = (before: string, after = ''): RegExp =>
  new RegExp(`(?<=${before})${FIELD.source}${after}`, 'm');

const WHOLE_LINE_FIELD = fieldAfter('^', '$');
const HEADING_FIELD = fieldAfter('^#+ ');
const ALT_TEXT_FIELD = fieldAfter('!\\[');
const TITLE_FIELD = fieldAfter('title="');
const FIRST_CELL_FIELD = fieldAfter('--- \\|\\n\\| ');

const joinLines = (words: string): string => words.replace(/\s*\n\s*/g, ' ');

/** The words replace the first of these fields that the sample has. */
const TARGET_FIELDS: [field: RegExp, adapt: (words: string) => string][] = [
  [WHOLE_LINE_FIELD, (words) => words],
  [HEADING_FIELD, (words) => joinLines(words).replace(/^#+ +/, '')],
  [ALT_TEXT_FIELD, (words) => joinLines(words).replace(UNESCAPED_BRACKET, '\\$&')],
  [TITLE_FIELD, (words) => joinLines(words).replaceAll('"', '”')],
  [FIRST_CELL_FIELD, (words) => joinLines(words).replace(UNESCAPED_BAR, '\\|')],
];

/** Replaces everything between a sample's first and last lines. */
const withPlaceholderAsBody = (sample: string): string =>
  sample.replace(/\n[^]*\n/, `\n${WORDS_PLACEHOLDER}\n`);

/** Each line becomes an item. */
function placeInList(mark: string, words: string): PlacedWords {
  const lines = words.split('\n').filter((line) => line.trim() !== '');
  const items = lines.map((line) => {
    const text = line.trimStart();
    const indent = line.slice(0, line.length - text.length);
    return indent + mark + text.replace(LIST_MARK, '');
  });
  return { template: WORDS_PLACEHOLDER, words: items.join('\n') };
}

/** Words with several lines or an arrow become the diagram's source. Other words label its first box. */
function placeInDiagram(sample: string, words: string): PlacedWords {
  const isDiagramSource = /\n|--|->/.test(words);
  if (isDiagramSource) return { template: withPlaceholderAsBody(sample), words };
  return {
    template: sample.replace(FIELD, `Start["${WORDS_PLACEHOLDER}"]`),
    words: words.replaceAll('"', '”'),
  };
}

/** A listing's fence must be longer than any run of backticks in the listing. */
function lengthenFences(sample: string, words: string): string {
  const fencesInWords: string[] = words.match(/`{3,}/g) ?? [];
  const length = fencesInWords.reduce((needed, fence) => Math.max(needed, fence.length + 1), 3);
  return sample.replace(/^```/gm, '`'.repeat(length));
}

/** Finds the place for selected words in a block's sample. A block without text, such as a rule, goes after them. */
export function placeWords(originalSample: string, words: string): PlacedWords {
  const sample = lengthenFences(originalSample, words);
  const listMark = LIST_MARK.exec(sample)?.[0];
  if (listMark) return placeInList(listMark, words);
  if (/^`+mermaid/.test(sample)) return placeInDiagram(sample, words);
  if (sample === ':::contact') return { template: `${sample}\n${WORDS_PLACEHOLDER}\n:::`, words };
  if (PICTURE.test(sample) && PICTURE.test(words)) return { template: withPlaceholderAsBody(sample), words };
  const isPlayer = sample.includes('title="');
  const isAddress = WEB_ADDRESS.test(words) || MEDIA_FILE.test(words);
  if (isPlayer && isAddress) return { template: sample.replace(FIELD, WORDS_PLACEHOLDER), words };
  for (const [field, adapt] of TARGET_FIELDS) {
    if (field.test(sample)) {
      return { template: sample.replace(field, WORDS_PLACEHOLDER), words: adapt(words) };
    }
  }
  return { template: `${WORDS_PLACEHOLDER}\n\n${sample}`, words };
}
