import { posix } from 'node:path';
import type { Collection } from '../config/collections.js';
import type { Config } from '../config/config.js';
import { findLocale } from '../config/locales.js';
import { placeOfKey } from '../config/validate.js';
import { error, type Problem, warning } from '../problems/problem.js';
import { withoutConflictCopies } from './conflict-copies.js';
import { MARKDOWN_ENDING, withoutDatePrefix } from './file-names.js';
import type { SiteFiles } from './site-files.js';
import { markSkippedOwners } from './skipped-posts.js';
import { markUpdates } from './updates.js';

export { MARKDOWN_ENDING };
/** What other tools make posts of. */
export const DOCUMENT_ENDING =
  /\.(?:mdx|mdoc|svx|[rq]md|rmarkdown|ipynb|x?html?|adoc|asciidoc|asc|ad|rst|org|textile|pandoc|pdc|djot|dj|txt|text|tex|typ|wiki|mediawiki|gmi|njk|liquid|ejs|hbs|pug|haml|erb|webc|astro|docx?|odt|rtf)$/i;

/** A Markdown file, and what its path says about it. */
export interface Source {
  /** From the site's root, as it is spelt on disk. */
  file: string;
  collection: string;
  /** Its path within the collection, with no ending and no date prefix. Empty for the collection's own index. */
  slug: string;
  /** It stands for its folder: `x/index.md`, `x/README.md` or `x/x.md`. */
  isMain: boolean;
  /** The site language that its name or folder gives. */
  language?: string;
  /** For `post#anything.md`: the file of the post that it is added to. */
  updateOf?: string;
  /** For such a name whose post is missing. Its front matter may still show that it is a post of its own. */
  orphan?: { postFile: string; isPostIfItHas: 'title' | 'address' | 'nothing' };
  /** The post, skipped for the `_` in its name, in whose own folder this file lies. */
  skippedOwner?: string;
  /** What the folders above it say of publishing. */
  inherited?: InheritedSettings;
}

export interface InheritedSettings {
  /** It is a draft whatever it says itself. */
  draft: boolean;
  /** Front matter that holds unless it sets the key itself. */
  defaults: Record<string, unknown>;
}

export function describeSource(file: string, collection: Collection, { locales }: Config): Source {
  const folders = posix
    .relative(collection.dir, file)
    .normalize('NFC')
    .replace(MARKDOWN_ENDING, '')
    .split('/');
  const languageOf = (code: string | undefined): string | undefined =>
    locales.length > 1 ? findLocale(locales, code)?.language : undefined;
  let name = folders.pop() ?? '';
  const bySuffix = languageOf(posix.extname(name).slice(1));
  const byFolder = languageOf(folders[0]);
  if (bySuffix) name = posix.parse(name).name;
  if (byFolder) folders.shift();
  const isMain = /^(?:index|readme)$/i.test(name) || name.toLowerCase() === folders.at(-1)?.toLowerCase();
  const segments = isMain ? folders : [...folders, withoutDatePrefix(name)];
  return {
    file,
    collection: collection.name,
    slug: segments.join('/'),
    isMain,
    language: bySuffix ?? byFolder,
  };
}

/** `a.mkd` gives way to `a.md`, as both would want one URL. */
function withoutTwins(files: string[], problems: Problem[]): string[] {
  const isUsual = (file: string): boolean => /\.(?:md|markdown)$/i.test(file);
  if (files.every(isUsual)) return files;
  const usual = new Map(files.filter(isUsual).map((file) => [file.replace(MARKDOWN_ENDING, ''), file]));
  return files.filter((file) => {
    const twin = isUsual(file) ? undefined : usual.get(file.replace(MARKDOWN_ENDING, ''));
    if (twin)
      problems.push(
        warning({ file }, `${twin} has the same name, so this file is skipped.`, 'Rename one of the two.'),
      );
    return !twin;
  });
}

/** What lies among the posts and is none. */
export interface OtherFiles {
  /** Those that are not Markdown. */
  documents: string[];
  conflictCopies: string[];
}

export function findSources(
  folder: SiteFiles,
  config: Config,
  problems: Problem[],
): { sources: Source[] } & OtherFiles {
  const present = config.collections.filter(({ dir }) => folder.isFolder(dir));
  for (const collection of config.collections) {
    if (present.includes(collection) || collection.isImplicit || collection.dir === 'pages') continue;
    const place = placeOfKey(config.source, ['collections', collection.name]);
    problems.push(
      error(
        place,
        `The collection "${collection.name}" has no folder ${collection.dir}/.`,
        'Create it, or correct its "dir".',
      ),
    );
  }
  if (present.length === 0 && problems.length === 0) {
    problems.push(
      error(
        {},
        'There is no posts/ folder here.',
        "Create one with a Markdown file in it, or name the site's folder with --root.",
      ),
    );
  }
  const dirs = present.map(({ dir }) => dir);
  const { documents, conflictCopies }: OtherFiles = { documents: [], conflictCopies: [] };
  const sources = present.flatMap((collection) => {
    const files = folder.collectionFiles(collection.dir, dirs);
    documents.push(...files.filter((file) => DOCUMENT_ENDING.test(file)));
    const markdown = files.filter((file) => MARKDOWN_ENDING.test(file));
    const describe = (file: string): Source => describeSource(file, collection, config);
    const kept = withoutTwins(withoutConflictCopies(markdown, conflictCopies, problems), problems);
    return markSkippedOwners(kept.map(describe), collection.dir, folder, describe);
  });
  return {
    sources: config.markdown.updates ? markUpdates(sources, folder) : sources,
    documents,
    conflictCopies,
  };
}
