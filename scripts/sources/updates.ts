import { posix } from 'node:path';
import { MARKDOWN_ENDING, withoutDatePrefix } from './file-names.js';
import type { SiteFiles } from './site-files.js';
import type { Source } from './source.js';

/** One way to split a file's name into `post#update`. */
interface NameSplit {
  /** The post's name, with no language and no ending. */
  post: string;
  update: string;
  /** The post's path, with its language and no ending. */
  stem: string;
}

const DATE = /\d{4}-\d\d?-\d\d?/;
/** The word before the sign in C#, F#, J# and Q#. */
const SHARP_LANGUAGE = /(?:^|[^\p{L}\p{N}])[cfjq]$/iu;

/** Returns the split with the longest name for the post first. No update's name starts with a space or a dash. */
function splitsOf({ file, slug, language }: Source): NameSplit[] {
  const baseName = posix.basename(file).replace(MARKDOWN_ENDING, '');
  const ending = posix.extname(baseName);
  // A language that comes from the folder leaves the whole name in the slug.
  const suffix = language && !slug.endsWith(ending) ? ending : '';
  const name = baseName.slice(0, baseName.length - suffix.length);
  return [...name.matchAll(/(?<!^)#(?=[^\s-])/g)].reverse().map(({ index }) => {
    const post = name.slice(0, index);
    return { post, update: name.slice(index + 1), stem: posix.join(posix.dirname(file), post + suffix) };
  });
}

/** Strips from a name what often changes when a post is renamed: letter case, `_`, the date and the ending. */
function stableNameOf(name: string): string {
  const lowerCased = name.normalize('NFC').toLowerCase().replace(/^_+/, '');
  return withoutDatePrefix(lowerCased).replace(/(?:\.|~conflict-).*/, '');
}

function orphanOf(source: Source, splits: NameSplit[], folder: SiteFiles): Source['orphan'] {
  const datedSplit = splits.find(({ update }) => DATE.test(update));
  const split = datedSplit ?? splits[0];
  if (!split) return undefined;
  const { post, update, stem } = split;
  const stableName = stableNameOf(post);
  const isRenamedPost = (name: string): boolean =>
    stableNameOf(name) === stableName &&
    (MARKDOWN_ENDING.test(name) || !name.includes('.') || /\.md\W|\.mdx$/i.test(name));
  const postFile = `${stem}.md`;
  if (datedSplit !== undefined || folder.names(posix.dirname(source.file)).some(isRenamedPost))
    return { postFile, isPostIfItHas: 'nothing' };
  if (SHARP_LANGUAGE.test(post)) return undefined;
  // `weekly#12.md` is a usual name for an issue of a series.
  return { postFile, isPostIfItHas: /^\d/.test(update) ? 'title' : 'address' };
}

/** Marks each `post#anything.md` as an update of `post.md`, or as an orphan if that file is gone. */
export function markUpdates(sources: Source[], folder: SiteFiles): Source[] {
  const byStem = new Map(sources.map((source) => [source.file.replace(MARKDOWN_ENDING, ''), source]));
  const postOf = (source: Source): Source | undefined => {
    for (const { stem } of splitsOf(source)) {
      const candidate = byStem.get(stem);
      if (candidate && !postOf(candidate)) return candidate;
    }
    return undefined;
  };
  return sources.map((source) => {
    if (!source.file.includes('#')) return source;
    const post = postOf(source);
    if (post) return { ...source, updateOf: post.file };
    return { ...source, orphan: orphanOf(source, splitsOf(source), folder) };
  });
}
