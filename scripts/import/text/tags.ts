import type { Call } from './calls.js';

/** A tag of some template language, by its place in a text. */
export interface Tag {
  start: number;
  end: number;
  /** An end tag with no name ends any. */
  name: string;
  kind: 'open' | 'close' | 'alone';
}

export interface TagContent {
  /** As it was typed. */
  raw: string;
  /** With its own tags converted. */
  converted(): string;
  closing: string;
}

/** The index of each opening tag's end tag. One that has none stands alone. */
function pairUp(tags: Tag[], isVerbatim: (name: string) => boolean): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (let index = 0; index < tags.length; index++) {
    const { kind, name } = tags[index] as Tag;
    if (kind === 'open' && isVerbatim(name)) {
      const end = tags.findIndex((tag, at) => at > index && tag.kind === 'close' && tag.name === name);
      if (end > 0) ends.set(index, end);
      index = Math.max(index, end);
    } else if (kind === 'open') open.push(index);
    else if (kind === 'close') {
      const depth = open.findLastIndex((at) => name === '' || tags[at]?.name === name);
      if (depth >= 0) ends.set(open.splice(depth)[0] ?? 0, index);
    }
  }
  return ends;
}

/**
 * Puts what `convert` gives in the place of each tag, and of all up to its end tag.
 * @param isVerbatim whether tags within one of this name are only text.
 */
export function replaceTags<Found extends Tag>(
  text: string,
  tags: Found[],
  convert: (tag: Found, original: string, content?: TagContent) => string,
  isVerbatim: (name: string) => boolean = () => false,
): string {
  const ends = pairUp(tags, isVerbatim);
  const range = (from: number, to: number, first: number, limit: number): string => {
    let result = '';
    let position = from;
    for (let index = first; index < limit; index++) {
      const tag = tags[index] as Found;
      const at = index;
      const end = ends.get(index);
      const closing = end === undefined ? undefined : tags[end];
      let inner: string | undefined;
      const content = closing && {
        raw: text.slice(tag.end, closing.start),
        converted: () => (inner ??= range(tag.end, closing.start, at + 1, end ?? 0)),
        closing: text.slice(closing.start, closing.end),
      };
      result += text.slice(position, tag.start) + convert(tag, text.slice(tag.start, tag.end), content);
      position = (closing ?? tag).end;
      index = end ?? index;
    }
    return result + text.slice(position, to);
  };
  return range(0, text.length, 0, tags.length);
}

const ARGUMENT =
  /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\[^])*)"|'([^']*)'(?![\p{L}])|`([^`]*)`|[“”]([^“”]*)[“”]|([^\s]+))/gu;

/**
 * Splits `a "b c" key="d"`.
 * @param valueOf gives the value of a word with no quotes, which may be a variable.
 */
export function readArguments(
  words: string,
  valueOf = (word: string): string => word,
): Pick<Call, 'positional' | 'named'> {
  const positional: string[] = [];
  const named = new Map<string, string>();
  for (const [, key, double, single, ticked, curled, bare = ''] of words.matchAll(ARGUMENT)) {
    if (bare === ',') continue;
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? ticked ?? curled ?? valueOf(bare);
    if (key === undefined) positional.push(value);
    else named.set(key, value);
  }
  return { positional, named: Object.fromEntries(named) };
}
