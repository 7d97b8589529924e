import { posix } from 'node:path';
import { MARKDOWN_ENDING, withoutDatePrefix } from './file-names.js';
import type { SiteFiles } from './site-files.js';
import type { Source } from './source.js';

/** One way to read a file's name as `post#update`. */
interface Reading {
  /** The post's name, with no language and no ending. */
  post: string;
  update: string;
  /** The post's path, with its language and no ending. */
  stem: string;
}

const DATE = /\d{4}-\d\d?-\d\d?/;
/** The word before the sign in C#, F#, J# and Q#. */
const SHARP_LANGUAGE = /(?:^|[^\p{L}\p{N}])[cfjq]$/iu;

/** The reading with the longest name for the post comes first. No update starts with a space or a dash. */
function readingsOf({ file, slug, language }: Source): Reading[] {
  const whole = posix.basename(file).replace(MARKDOWN_ENDING, '');
  const ending = posix.extname(whole);
  // A language that comes from the folder leaves the whole name in the slug.
  const suffix = language && !slug.endsWith(ending) ? ending : '';
  const name = whole.slice(0, whole.length - suffix.length);
  return [...name.matchAll(/(?<!^)#(?=[^\s-])/g)].reverse().map(({ index }) => {
    const post = name.slice(0, index);
    return { post, update: name.slice(index + 1), stem: posix.join(posix.dirname(file), post + suffix) };
  });
}

/** What is left of a name without the changes that a post's file often goes through. */
function coreOf(name: string): string {
  const plain = name.normalize('NFC').toLowerCase().replace(/^_+/, '');
  return withoutDatePrefix(plain).replace(/(?:\.|~conflict-).*/, '');
}

function orphanOf(source: Source, readings: Reading[], folder: SiteFiles): Source['orphan'] {
  const dated = readings.find(({ update }) => DATE.test(update));
  const reading = dated ?? readings[0];
  if (!reading) return undefined;
  const { post, update, stem } = reading;
  const core = coreOf(post);
  const isRenamedPost = (name: string): boolean =>
    coreOf(name) === core &&
    (MARKDOWN_ENDING.test(name) || !name.includes('.') || /\.md\W|\.mdx$/i.test(name));
  const postFile = `${stem}.md`;
  if (dated !== undefined || folder.names(posix.dirname(source.file)).some(isRenamedPost))
    return { postFile, isPostIfItHas: 'nothing' };
  if (SHARP_LANGUAGE.test(post)) return undefined;
  // `weekly#12.md` is a usual name for an issue of a series.
  return { postFile, isPostIfItHas: /^\d/.test(update) ? 'title' : 'address' };
}

/** Marks each `post#anything.md` as an update of `post.md`, or as an orphan if that file is gone. */
export function markUpdates(sources: Source[], folder: SiteFiles): Source[] {
  const byStem = new Map(sources.map((source) => [source.file.replace(MARKDOWN_ENDING, ''), source]));
  const postOf = (source: Source): Source | undefined => {
    for (const { stem } of readingsOf(source)) {
      const candidate = byStem.get(stem);
      if (candidate && !postOf(candidate)) return candidate;
    }
    return undefined;
  };
  return sources.map((source) => {
    if (!source.file.includes('#')) return source;
    const post = postOf(source);
    if (post) return { ...source, updateOf: post.file };
    return { ...source, orphan: orphanOf(source, readingsOf(source), folder) };
  });
}
