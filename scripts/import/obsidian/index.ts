import { posix } from 'node:path';
import picomatch from 'picomatch';
import { asFlag, asList, asText } from '../../front-matter/key-reader.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignSite } from '../foreign-site.js';
import { itemsOf, pick, pickText, readConfig, readData, recordOf, textsOf } from '../source/data.js';
import { type ForeignDocument, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, staticFilesIn } from '../source/urls.js';
import { inlineTags, type Note, Vault } from './notes.js';

const USUALLY_PRIVATE = ['private', 'templates'];

interface Publisher {
  top: string;
  ignored: string[];
  needsFlag: boolean;
  urlOf(path: string): string;
  settings: Partial<ForeignSite>;
}

/** Its fifth version has its config in YAML, and its URLs in small letters. */
function quartz(source: SourceFolder, problems: Problem[]): Publisher {
  const yaml = source.findFirst('quartz.config.yaml', 'quartz.config.default.yaml');
  const code = new Literals(source, yaml ? [] : source.matching(/^quartz\.config\.ts$/), problems);
  const file = readConfig(source, yaml);
  const options = recordOf(file.configuration ?? code.value('configuration'));
  const plugins = [
    ...code.calls.map(({ name }) => name),
    ...itemsOf(file.plugins).flatMap((one) =>
      pick(one, 'enabled') === false ? [] : textsOf(pick(one, 'source')),
    ),
  ].join(' ');
  const urlOf = (path: string): string => {
    const slug = path
      .replace(/\s/g, '-')
      .replaceAll('&', '-and-')
      .replaceAll('%', '-percent')
      .replace(/[?#]/g, '');
    return cleanPath(
      (yaml ? slug.replace(/[<>:"|*]/g, '').toLowerCase() : slug).replace(/(?<=^|\/)_?index$/, ''),
    );
  };
  const host = pickText(options, 'baseUrl')?.replace(/^https?:\/\//, '');
  return {
    urlOf,
    top: source.filesUnder('content').length > 0 ? 'content' : '.',
    ignored: textsOf(options.ignorePatterns),
    needsFlag: /explicit-?publish/i.test(plugins),
    settings: {
      title: pickText(options, 'pageTitle'),
      address: host && `https://${host}`,
      language: pickText(options, 'locale'),
      markdown: { highlights: true, smartQuotes: true, breaks: /hard-?line-?breaks/i.test(plugins) },
      feeds: [feedAt('/index.xml')],
      feedLimit: Number(code.value('rssLimit')) || 10,
      termUrls: (taxonomy, term) => (taxonomy === 'tags' ? { page: urlOf(`tags/${term}`) } : undefined),
    },
  };
}

/** Its addresses are those of Obsidian Publish. */
function vault(source: SourceFolder, problems: Problem[]): Publisher {
  const read = (name: string): unknown => readData(source, source.find(`.obsidian/${name}.json`), problems);
  const app = read('app');
  return {
    top: '.',
    ignored: [
      pick(app, 'userIgnoreFilters'),
      pick(read('templates'), 'folder'),
      pick(read('publish'), 'excluded'),
    ].flatMap(textsOf),
    needsFlag: false,
    urlOf: (path) => cleanPath(path.replaceAll(' ', '+').replace(/^index$/, '')),
    settings: { markdown: { highlights: true, breaks: pick(app, 'strictLineBreaks') !== true } },
  };
}

function ignoring(patterns: string[]): (path: string) => boolean {
  const rules = patterns
    .flatMap((pattern) => /^\/(.+)\/$/.exec(pattern)?.[1] ?? [])
    .map((rule) => new RegExp(rule, 'i'));
  const globs = [...patterns, ...USUALLY_PRIVATE.map((name) => `**/${name}`)]
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter(Boolean);
  const isMatch = picomatch(
    globs.flatMap((glob) => (glob.startsWith('!(') ? glob : [glob, `${glob}/**`])),
    { dot: true, nocase: true },
  );
  return (path) => isMatch(path) || rules.some((rule) => rule.test(path));
}

export async function readVault(source: SourceFolder, isQuartz: boolean): Promise<ForeignSite> {
  const problems: Problem[] = [];
  const kept = new Map<string, string>();
  const documents: [ForeignDocument, string][] = [];
  const attachments: string[] = [];
  const publisher = (isQuartz ? quartz : vault)(source, problems);
  const isIgnored = ignoring(publisher.ignored);
  for (const [file, path] of source.filesUnder(publisher.top)) {
    if (/(?:^|\/)\./.test(path)) continue;
    if (isIgnored(path)) kept.set(file, 'it is private or a template');
    if (/\.md$/i.test(file))
      documents.push([
        await readDocument(source, file, kept.has(file) ? [] : problems),
        withoutExtension(path),
      ]);
    else attachments.push(file);
  }
  const isFlagged = ({ front }: ForeignDocument): boolean =>
    asFlag(pick(front, 'publish', 'dg-publish', 'share')) === true;
  // Only Quartz's config says for certain that the flag was not needed.
  const isOpen = isQuartz && source.matching(/^quartz\.config\./).length > 0;
  const needsFlag = publisher.needsFlag || (!isOpen && documents.some(([document]) => isFlagged(document)));
  if (!needsFlag && !isOpen)
    problems.push(
      warning(
        {},
        'No note says "publish: true", so every note is published, but for drafts and those in private or ignored folders.',
        'Read the list in the report before you deploy.',
      ),
    );
  const notes = documents.map(([document, path]): Note => {
    if (needsFlag && !isFlagged(document) && !kept.has(document.file))
      kept.set(document.file, 'it does not say "publish: true"');
    const permalink = isQuartz ? undefined : asText(document.front.permalink);
    return {
      document,
      path,
      url: permalink ? cleanPath(permalink) : publisher.urlOf(path),
      isPublic: !kept.has(document.file) && !document.fault && isPublicNow(document.front),
    };
  });
  const all = new Vault(notes, attachments);
  const pages = notes
    .filter(({ document }) => !kept.has(document.file))
    .map((note) => {
      const { document, path, url } = note;
      const given = document.front;
      // Quartz makes a redirect of each other name.
      const aliases = isQuartz
        ? [...textsOf(pick(given, 'aliases', 'alias')), ...textsOf(given.permalink)].map((alias) =>
            publisher.urlOf(alias.replace(/\.md$/, '')),
          )
        : [];
      const tags = [...asList(pick(given, 'tags', 'tag')), ...inlineTags(document.body)].map((tag) =>
        tag.replace(/^#/, ''),
      );
      const isIndex = url.endsWith('/');
      const title =
        given.title ??
        (/^\s*# /.test(document.body) && !isQuartz
          ? undefined
          : posix.basename(isIndex && url !== '/' ? posix.dirname(path) : path));
      return toForeignPage(document, {
        ...{
          url,
          path,
          collection: isIndex ? 'pages' : 'blog',
          front: { ...given, title, tags, aliases, tag: undefined, alias: undefined },
        },
        query: isIndex && url !== '/' ? [`where url like ${url}%`] : undefined,
        convert: (work) => all.convert(note, work),
      });
    });
  // Quartz lists each folder's notes at its address.
  const folders = isQuartz
    ? new Set(notes.filter(({ isPublic }) => isPublic).map(({ path }) => posix.dirname(path)))
    : [];
  const lists = [...folders]
    .filter((folder) => folder !== '.')
    .map((folder) => ({ url: `${publisher.urlOf(folder)}/`, list: { name: 'blog' } }));
  const fileRoots = [...new Set([publisher.top, ...attachments.map((file) => posix.dirname(file))])].map(
    (folder): [string, string] => ['', folder],
  );
  return {
    ...publisher.settings,
    pages,
    privateFiles: kept,
    lists,
    fileRoots,
    problems,
    staticFiles: staticFilesIn(source, ['quartz/static', '/static']),
    hasPrivateKeys: true,
    mayHideComments: true,
  };
}
