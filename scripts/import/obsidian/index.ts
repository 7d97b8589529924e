import { posix } from 'node:path';
import picomatch from 'picomatch';
import { asFlag, asList, asText } from '../../front-matter/key-reader.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, Values } from '../foreign-site.js';
import { pick, asTexts } from '../source/data.js';
import { type ForeignDocument, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, listStaticFiles } from '../source/urls.js';
import { type Note, Vault } from './notes.js';
import { type Publisher, readObsidianConfig, readQuartzConfig } from './publishers.js';
import { findInlineTags } from './syntax.js';

interface VaultFiles {
  noteFiles: Pick<Note, 'document' | 'path'>[];
  attachments: string[];
  privateFiles: Map<string, string>;
}

const PRIVATE_FOLDERS = ['private', 'templates'];

/** Each pattern is a glob. A pattern between slashes is also a regular expression. */
function createIgnoreMatcher(patterns: string[]): (path: string) => boolean {
  const regexes = patterns
    .flatMap((pattern) => /^\/(.+)\/$/.exec(pattern)?.[1] ?? [])
    .map((source) => new RegExp(source, 'i'));
  const globs = [...patterns, ...PRIVATE_FOLDERS.map((name) => `**/${name}`)]
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter(Boolean)
    .flatMap((glob) => (glob.startsWith('!(') ? glob : [glob, `${glob}/**`]));
  const matchesGlob = picomatch(globs, { dot: true, nocase: true });
  return (path) => matchesGlob(path) || regexes.some((regex) => regex.test(path));
}

async function readFiles(
  source: SourceFolder,
  publisher: Publisher,
  problems: Problem[],
): Promise<VaultFiles> {
  const files: VaultFiles = { noteFiles: [], attachments: [], privateFiles: new Map() };
  const isIgnored = createIgnoreMatcher(publisher.ignoredPatterns);
  for (const [file, path] of source.filesUnder(publisher.root)) {
    if (/(?:^|\/)\./.test(path)) continue;
    const isPrivate = isIgnored(path);
    if (isPrivate) files.privateFiles.set(file, 'it is private or a template');
    if (/\.md$/i.test(file)) {
      const document = await readDocument(source, file, isPrivate ? [] : problems);
      files.noteFiles.push({ document, path: withoutExtension(path) });
    } else {
      files.attachments.push(file);
    }
  }
  return files;
}

const hasPublishFlag = ({ front }: ForeignDocument): boolean =>
  asFlag(pick(front, 'publish', 'dg-publish', 'share')) === true;

function keepUnflaggedNotesPrivate({ noteFiles, privateFiles }: VaultFiles): void {
  for (const { document } of noteFiles) {
    if (hasPublishFlag(document) || privateFiles.has(document.file)) continue;
    privateFiles.set(document.file, 'it does not say "publish: true"');
  }
}

/** Quartz makes a redirect of each of a note's other names. */
function listQuartzAliases(front: Values, publisher: Publisher): string[] {
  const names = [...asTexts(pick(front, 'aliases', 'alias')), ...asTexts(front.permalink)];
  return names.map((name) => publisher.toUrl(name.replace(/\.md$/, '')));
}

/** Quartz lists each folder's notes at the folder's address. */
function listQuartzFolders(notes: Note[], publisher: Publisher): ForeignSite['lists'] {
  const folders = new Set(notes.filter(({ isPublic }) => isPublic).map(({ path }) => posix.dirname(path)));
  folders.delete('.');
  return [...folders].map((folder) => ({ url: `${publisher.toUrl(folder)}/`, list: { name: 'blog' } }));
}

function convertNote(note: Note, vault: Vault, publisher: Publisher, isQuartz: boolean): ForeignPage {
  const { document, path, url } = note;
  const { front, body } = document;
  const isIndex = url.endsWith('/');
  const isFolderIndex = isIndex && url !== '/';
  const takesTitleFromHeading = !isQuartz && /^\s*# /.test(body);
  const name = posix.basename(isFolderIndex ? posix.dirname(path) : path);
  const tags = [...asList(pick(front, 'tags', 'tag')), ...findInlineTags(body)];
  return toForeignPage(document, {
    url,
    path,
    collection: isIndex ? 'pages' : 'blog',
    front: {
      ...front,
      title: front.title ?? (takesTitleFromHeading ? undefined : name),
      tags: tags.map((tag) => tag.replace(/^#/, '')),
      aliases: isQuartz ? listQuartzAliases(front, publisher) : [],
      tag: undefined,
      alias: undefined,
    },
    query: isFolderIndex ? [`where url like ${url}%`] : undefined,
    convert: (conversion) => vault.convert(note, conversion),
  });
}

export async function readVault(source: SourceFolder, isQuartz: boolean): Promise<ForeignSite> {
  const problems: Problem[] = [];
  const publisher = isQuartz ? readQuartzConfig(source, problems) : readObsidianConfig(source, problems);
  const files = await readFiles(source, publisher, problems);
  const { noteFiles, attachments, privateFiles } = files;

  // Only Quartz's config says for certain that the flag was not needed.
  const hasQuartzConfig = isQuartz && source.matching(/^quartz\.config\./).length > 0;
  const usesFlag = noteFiles.some(({ document }) => hasPublishFlag(document));
  if (publisher.requiresPublishFlag || (usesFlag && !hasQuartzConfig)) {
    keepUnflaggedNotesPrivate(files);
  } else if (!hasQuartzConfig) {
    problems.push(
      warning(
        {},
        'No note says "publish: true", so every note is published, but for drafts and those in private or ignored folders.',
        'Read the list in the report before you deploy.',
      ),
    );
  }

  const notes = noteFiles.map(({ document, path }): Note => {
    const permalink = isQuartz ? undefined : asText(document.front.permalink);
    return {
      document,
      path,
      url: permalink ? cleanPath(permalink) : publisher.toUrl(path),
      isPublic: !privateFiles.has(document.file) && !document.fault && isPublicNow(document.front),
    };
  });
  const vault = new Vault(notes, attachments);
  const pages = notes
    .filter(({ document }) => !privateFiles.has(document.file))
    .map((note) => convertNote(note, vault, publisher, isQuartz));
  const attachmentFolders = new Set([publisher.root, ...attachments.map((file) => posix.dirname(file))]);
  return {
    ...publisher.settings,
    pages,
    privateFiles,
    problems,
    lists: isQuartz ? listQuartzFolders(notes, publisher) : [],
    fileRoots: [...attachmentFolders].map((folder) => ['', folder]),
    staticFiles: listStaticFiles(source, ['quartz/static', '/static']),
    hasPrivateKeys: true,
    mayHideComments: true,
  };
}
