import { posix } from 'node:path';
import { valueAt } from '../../../src/model/query.js';
import { isRecord } from '../../config/is-record.js';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ReadSite, Values } from '../foreign-site.js';
import { mdxBody } from '../mdx/page-body.js';
import { itemsOf, parseMenu, pick, pickText, readData, recordOf, textsOf } from '../source/data.js';
import { isoDate, splitDate } from '../source/dates.js';
import { isMarkdown, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import { cleanPath, feedAt, fillTokens, staticFilesIn } from '../source/urls.js';

const NUMBER_PREFIX = /(?<=^|\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g;

/** As lodash's `kebabCase`, which also parts letters from digits. */
const kebab = (text: string): string =>
  (
    text
      .normalize('NFD')
      .replace(/[\u0300-\u036f]|['’]/g, '')
      .normalize('NFC')
      .match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\d+/gu) ?? []
  )
    .join('-')
    .toLowerCase();

/** A date anywhere in its path comes first in its URL. */
function postSlug(path: string): string {
  const bare = path.replace(/\/index$/, '');
  const date = [...bare.matchAll(/\d{4}[-/]\d\d?[-/]\d\d?[-/]?/g)].at(-1);
  if (!date) return bare;
  return `${date[0].replace(/[-/]$/, '').replaceAll('-', '/')}/${bare.slice(0, date.index)}${bare.slice(date.index + date[0].length)}`;
}

function docSlug(written: string, front: Values): string {
  const path = written.replace(NUMBER_PREFIX, '');
  const folder = posix.dirname(path);
  const name = posix.basename(path);
  const slug = asText(front.slug);
  if (slug) return slug.startsWith('/') ? slug : posix.join(folder, slug);
  const isIndex =
    /^(?:index|readme)$/i.test(name) || name.toLowerCase() === posix.basename(folder).toLowerCase();
  return isIndex ? `${folder}/` : posix.join(folder, asText(front.id) ?? name);
}

function authorsIn(front: Values, authors: NonNullable<ForeignSite['authors']>): string[] {
  return itemsOf(front.authors ?? front.author).flatMap((author) => {
    const key = asText(author) ?? pickText(author, 'key', 'name');
    const person = isRecord(author)
      ? author
      : {
          url: pick(front, 'author_url', 'authorURL'),
          title: pick(front, 'author_title'),
          image_url: pick(front, 'author_image_url', 'authorImageURL'),
        };
    if (key) authors[key] ??= personOf(person);
    return key ?? [];
  });
}

const personOf = (person: unknown): NonNullable<ForeignSite['authors']>[string] => ({
  name: pickText(person, 'name'),
  bio: pickText(person, 'description', 'title'),
  url: pickText(person, 'url'),
  avatar: pickText(person, 'image_url', 'imageURL'),
});

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const pages: ForeignPage[] = [];
  const config = new Literals(source, source.matching(/^docusaurus\.config\.[cm]?[jt]s$/), problems);
  const top = config.objects.find((object) => 'baseUrl' in object || 'presets' in object) ?? {};
  const optionsOf = (name: string): unknown =>
    config.value(name) ??
    itemsOf(top.plugins)
      .map(itemsOf)
      .find(([plugin]) => asText(plugin)?.endsWith(`content-${name}`))?.[1];
  const blog = optionsOf('blog');
  const docs = optionsOf('docs');
  const blogFolder = pickText(blog, 'path') ?? 'blog';
  const docsFolder = pickText(docs, 'path') ?? 'docs';
  const blogUrl = posix.join('/', pickText(blog, 'routeBasePath') ?? 'blog');
  const people = recordOf(
    readData(source, source.findFirst(`${blogFolder}/authors.yml`, `${blogFolder}/authors.json`), problems),
  );
  const authors = Object.fromEntries(Object.entries(people).map(([key, person]) => [key, personOf(person)]));
  const tags = recordOf(readData(source, source.findFirst(`${blogFolder}/tags.yml`), problems));
  const tagUrls = new Map<string, string>();
  const tagOf = (given: unknown): string[] => {
    const known = isRecord(given) ? given : valueAt(tags, asText(given) ?? '');
    const name = pickText(known, 'label') ?? asText(given);
    if (name) tagUrls.set(name, pickText(known, 'permalink') ?? kebab(asText(given) ?? name));
    return name ? [name] : [];
  };
  const ended = (url: string): string =>
    cleanPath(
      top.trailingSlash === true ? `${url}/` : top.trailingSlash === false ? url.replace(/\/$/, '') : url,
    );
  const isMdx = (file: string, front: Values): boolean => {
    const format = pickText(front, 'mdx.format') ?? pickText(top, 'markdown.format') ?? 'mdx';
    return format === 'detect' ? file.endsWith('x') : format === 'mdx';
  };
  for (const [collection, folder, isOn] of [
    ['blog', blogFolder, blog !== false],
    ['docs', docsFolder, docs !== false],
    ['pages', 'src/pages', true],
  ] as const)
    for (const [file, inner] of source.filesUnder(folder)) {
      if (!isMarkdown(file) || /(?:^|\/)[_.]/.test(inner)) continue;
      const document = await readDocument(source, file, problems);
      const given = document.front;
      const path = withoutExtension(inner);
      const date = isoDate(given.date) ?? dateInPath(path);
      const slug = asText(given.slug) ?? postSlug(path);
      const urls = {
        blog: hints.pattern
          ? fillTokens(hints.pattern, { ...(date && splitDate(date)), slug })
          : `${blogUrl}/${slug}`,
        docs: `/${pickText(docs, 'routeBasePath') ?? 'docs'}/${docSlug(path, given)}`,
        pages: asText(given.slug) ?? path.replace(/(?<=^|\/)index$/, ''),
      };
      const others = Object.entries(given).filter(
        ([key]) => !/^(?:author(?:_\w+|[A-Z]\w+)?|id|mdx|hide_\w+|sidebar_\w+|last_update)$/.test(key),
      );
      const front = {
        ...Object.fromEntries(others),
        date,
        lastModified: pick(given, 'last_update.date'),
        authors: authorsIn(given, authors),
        tags: itemsOf(given.tags).flatMap(tagOf),
      };
      const page = {
        collection,
        path,
        front,
        url: ended(urls[collection]),
        withheld: isOn ? undefined : 'the config turns its plugin off',
      };
      pages.push(
        toForeignPage(document, {
          ...page,
          convert: (work) => mdxBody(document, source, work, isMdx(file, given)),
        }),
      );
    }
  return {
    ...{ pages, authors, problems, mayHideComments: true },
    title: pickText(top, 'title'),
    description: pickText(top, 'tagline'),
    address: (pickText(top, 'url')?.replace(/\/$/, '') ?? '') + (pickText(top, 'baseUrl') ?? '/'),
    language: pickText(top, 'i18n.defaultLocale'),
    menu: parseMenu(config.value('navbar.items')),
    collections: {
      blog: {
        url: blogUrl,
        title: pickText(blog, 'blogTitle'),
        description: pickText(blog, 'blogDescription'),
      },
    },
    staticFiles: staticFilesIn(source, ...textsOf(top.staticDirectories ?? 'static')),
    fileRoots: [
      ['@site/', '.'],
      ['pathname:///', 'static'],
      ['', blogFolder],
      ['', docsFolder],
      ['', '.'],
    ],
    feeds: ['rss.xml', 'atom.xml'].map((name) => feedAt(`${blogUrl}/${name}`, { name: 'blog' })),
    feedLimit: Number(pick(blog, 'feedOptions.limit')) || undefined,
    lists: ['tags', 'archive', 'authors'].map((name) => ({ url: posix.join(blogUrl, name), list: { name } })),
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags'
        ? { page: posix.join(blogUrl, 'tags', tagUrls.get(term) ?? kebab(term)) }
        : undefined,
  };
};
