import type { Call } from './call.js';

/** A tag of some template language, by its place in a text. */
export interface Tag {
  start: number;
  end: number;
  /** A closing tag with an empty name closes whichever tag is open. */
  name: string;
  kind: 'open' | 'close' | 'alone';
}

export interface TagContent {
  /** The content as it was typed. */
  raw: string;
  /** Gives the content with the tags within it converted. */
  converted(): string;
  /** The text of the closing tag. */
  closing: string;
}

/** Maps the index of each opening tag to the index of its closing tag. A tag that is never closed has no entry. */
function pairTags(tags: Tag[], isVerbatim: (name: string) => boolean): Map<number, number> {
  const closingIndexes = new Map<number, number>();
  const openIndexes: number[] = [];
  for (let index = 0; index < tags.length; index++) {
    const { kind, name } = tags[index] as Tag;
    if (kind === 'open' && isVerbatim(name)) {
      const closingIndex = tags.findIndex(
        (tag, at) => at > index && tag.kind === 'close' && tag.name === name,
      );
      if (closingIndex < 0) continue;
      closingIndexes.set(index, closingIndex);
      index = closingIndex;
    } else if (kind === 'open') {
      openIndexes.push(index);
    } else if (kind === 'close') {
      const depth = openIndexes.findLastIndex((at) => name === '' || tags[at]?.name === name);
      if (depth < 0) continue;
      // The tags that were opened after the matching tag stay unclosed.
      const [openingIndex = 0] = openIndexes.splice(depth);
      closingIndexes.set(openingIndex, index);
    }
  }
  return closingIndexes;
}

/**
 * Replaces each tag, together with its content and its closing tag, by what `convert` gives.
 * @param isVerbatim tells whether the tags within a tag of this name are only text.
 */
export function replaceTags<FoundTag extends Tag>(
  text: string,
  tags: FoundTag[],
  convert: (tag: FoundTag, original: string, content?: TagContent) => string,
  isVerbatim: (name: string) => boolean = () => false,
): string {
  const closingIndexes = pairTags(tags, isVerbatim);

  function contentBetween(openingIndex: number, closingIndex: number): TagContent {
    const opening = tags[openingIndex] as FoundTag;
    const closing = tags[closingIndex] as FoundTag;
    let converted: string | undefined;
    return {
      raw: text.slice(opening.end, closing.start),
      converted() {
        converted ??= convertBetween(openingIndex, closingIndex);
        return converted;
      },
      closing: text.slice(closing.start, closing.end),
    };
  }

  /** Converts the text between two tags. An index outside the list stands for the start or the end of the text. */
  function convertBetween(afterIndex: number, beforeIndex: number): string {
    let result = '';
    let position = tags[afterIndex]?.end ?? 0;
    let index = afterIndex + 1;
    while (index < beforeIndex) {
      const tag = tags[index] as FoundTag;
      const closingIndex = closingIndexes.get(index);
      const content = closingIndex === undefined ? undefined : contentBetween(index, closingIndex);
      result += text.slice(position, tag.start) + convert(tag, text.slice(tag.start, tag.end), content);

      const lastIndex = closingIndex ?? index;
      position = (tags[lastIndex] as FoundTag).end;
      index = lastIndex + 1;
    }
    return result + text.slice(position, tags[beforeIndex]?.start);
  }

  return convertBetween(-1, tags.length);
}

const KEY = String.raw`(?:([\w-]+)\s*=\s*)?`;
const DOUBLE_QUOTED = String.raw`"((?:[^"\\]|\\[^])*)"`;
/** A single quote before a letter is an apostrophe. */
const SINGLE_QUOTED = String.raw`'([^']*)'(?!\p{L})`;
const BACKTICKED = '`([^`]*)`';
const CURLY_QUOTED = '[“”]([^“”]*)[“”]';
const BARE_WORD = String.raw`(\S+)`;
const VALUE = [DOUBLE_QUOTED, SINGLE_QUOTED, BACKTICKED, CURLY_QUOTED, BARE_WORD].join('|');
const ARGUMENT = new RegExp(`${KEY}(?:${VALUE})`, 'gu');

/**
 * Splits a text such as `a "b c" key="d"` into arguments.
 * @param resolveWord gives the value of a word with no quotes, which may be a variable.
 */
export function readArguments(
  text: string,
  resolveWord = (word: string): string => word,
): Pick<Call, 'positional' | 'named'> {
  const positional: string[] = [];
  const named = new Map<string, string>();
  for (const [, key, double, single, backticked, curly, bare = ''] of text.matchAll(ARGUMENT)) {
    if (bare === ',') continue;
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? backticked ?? curly ?? resolveWord(bare);
    if (key === undefined) positional.push(value);
    else named.set(key, value);
  }
  return { positional, named: Object.fromEntries(named) };
}
