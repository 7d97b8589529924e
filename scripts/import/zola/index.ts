import { posix } from 'node:path';
import picomatch from 'picomatch';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { ListName, ReadSite, Values } from '../foreign-site.js';
import { BLOG_NAME } from '../routed/routes.js';
import { itemsOf, parseMenu, pick, pickText, readConfig, recordOf, textsOf } from '../source/data.js';
import { type ForeignDocument, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { asciiSlug } from '../source/transliterate.js';
import { cleanPath, feedAt, staticFilesIn } from '../source/urls.js';
import { convertZolaBody } from './body.js';

const DATED = /^(\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-][\d:]+))?)\s?[-_]\s?(.+)$/;

function slugger(config: Values, kind: string): (text: string) => string {
  const mode = pickText(config, `slugify.${kind}`) ?? 'on';
  return mode === 'on'
    ? asciiSlug
    : mode === 'safe'
      ? (text) => text.replace(/[<>:"/\\|?*]/g, '').replace(/[ .]+$/, '')
      : String;
}

export const readSite: ReadSite = async (source) => {
  const config = readConfig(source, source.findFirst('zola.toml', 'config.toml'));
  const problems: Problem[] = [];
  const kept = new Map<string, string>();
  const documents = new Map<string, ForeignDocument>();
  const main = pickText(config, 'default_language') ?? 'en';
  const others = Object.entries(recordOf(config.languages)).filter(([code]) => code !== main);
  const ignored = textsOf(config.ignored_content);
  for (const [file, path] of source.filesUnder('content')) {
    if (ignored.length > 0 && picomatch.isMatch(`/${file}`, ignored, { bash: true }))
      kept.set(file, 'the config ignores it');
    else if (file.endsWith('.md') && !/(?:^|\/)\./.test(path))
      documents.set(withoutExtension(path), await readDocument(source, file, problems));
  }
  const sectionOf = (folder: string): Values | undefined =>
    documents.get(posix.join(folder, '_index'))?.front;
  const counts = indexBy(
    [...documents.keys()].filter((path) => /\/(?!_index)/.test(path) && sectionOf(path.split('/')[0] ?? '')),
    (path) => path.split('/', 1),
  );
  const sections = [...counts.keys()]
    .filter((name) => !/^pages?$/.test(name))
    .sort(
      (a, b) =>
        Number(BLOG_NAME.test(b)) - Number(BLOG_NAME.test(a)) ||
        (counts.get(b)?.length ?? 0) - (counts.get(a)?.length ?? 0),
    );
  const nameOf = (section: string): string | undefined =>
    section === sections[0] ? 'blog' : sections.find((one) => one === section);
  const pages = [...documents].map(([written, document]) => {
    const language = others.find(([code]) => written.endsWith(`.${code}`))?.[0];
    const stem = language ? withoutExtension(written) : written;
    const isSection = posix.basename(stem) === '_index';
    const path = stem.replace(/(?:^|\/)_?index$/, '');
    const { taxonomies, extra, path: own, ...given } = document.front;
    const [, day, name = posix.basename(path)] = DATED.exec(posix.basename(path)) ?? [];
    const slug = slugger(
      config,
      'paths',
    )(
      asText(given.slug) ?? (pick(config, 'slugify.paths_keep_dates') === true ? posix.basename(path) : name),
    );
    const url = cleanPath(
      `${asText(own) ?? posix.join(language ?? '', isSection ? path : posix.join(posix.dirname(path), slug))}/`,
    );
    const [top = '', ...rest] = stem.split('/');
    const date = given.date ?? day ?? dateInPath(url);
    const collection = isSection
      ? 'pages'
      : (nameOf(top) ??
        (date && !/^pages?$/.test(top) && (rest.length > 0 || sections.length === 0 || !given.date)
          ? 'blog'
          : 'pages'));
    const isInDraft = path
      .split('/')
      .some((_, index, parts) => sectionOf(parts.slice(0, index + 1).join('/'))?.draft === true);
    const list = isSection && (path === '' ? 'home' : nameOf(path));
    return toForeignPage(document, {
      ...{
        url,
        collection,
        language,
        path:
          (collection === 'pages' || !nameOf(top) ? stem : rest.join('/')).replace(/_index$/, 'index') +
          (language ? `.${language}` : ''),
      },
      front: {
        ...recordOf(extra),
        ...given,
        ...recordOf(taxonomies),
        date,
        template: undefined,
        page_template: undefined,
      },
      withheld: isInDraft ? 'its section is a draft' : undefined,
      ...(list ? { list: { name: list, language } } : isSection && { query: [`where url like ${url}%`] }),
      convert: (work) => convertZolaBody(document.body, source, { config, page: document.front }, work),
    });
  });
  const taxonomies = itemsOf(config.taxonomies);
  const feedNames = textsOf(config.feed_filenames ?? config.feed_filename ?? 'atom.xml');
  const hasFeed = (values: unknown): boolean => pick(values, 'generate_feeds', 'generate_feed') === true;
  const fed: [string, ListName][] = [
    ...(hasFeed(config) ? [['', { name: 'home' }] as [string, ListName]] : []),
    ...others
      .filter(([, values]) => hasFeed(values))
      .map(([language]): [string, ListName] => [language, { name: 'home', language }]),
    ...sections
      .filter((section) => hasFeed(sectionOf(section)))
      .map((section): [string, ListName] => [section, { name: nameOf(section) ?? section }]),
  ];
  return {
    ...{
      pages,
      privateFiles: kept,
      problems,
      staticFiles: staticFilesIn(source, 'static'),
      fileRoots: [
        ['@/', 'content'],
        ['', 'content'],
      ],
    },
    ...{
      title: pickText(config, 'title'),
      description: pickText(config, 'description'),
      address: pickText(config, 'base_url'),
      language: main,
    },
    author: pickText(config, 'author', 'extra.author'),
    menu: parseMenu(
      JSON.parse(
        JSON.stringify(pick(config, 'extra.menu', 'extra.main_menu', 'extra.nav') ?? []).replaceAll(
          '$BASE_URL',
          '',
        ),
      ),
    ),
    languages: Object.fromEntries(
      others.map(([code, values]) => [
        code,
        { title: pickText(values, 'title'), description: pickText(values, 'description') },
      ]),
    ),
    collections: Object.fromEntries(
      sections.map((section) => [
        nameOf(section) ?? section,
        {
          url: `/${section}`,
          title: pickText(sectionOf(section), 'title'),
          description: pickText(sectionOf(section), 'description'),
        },
      ]),
    ),
    taxonomies: taxonomies.flatMap((one) => pickText(one, 'name') ?? []),
    markdown: { smartQuotes: pick(config, 'markdown.smart_punctuation') === true },
    feeds: fed.flatMap(([folder, list]) => feedNames.map((name) => feedAt(`${folder}/${name}`, list))),
    feedLimit: Number(config.feed_limit) || undefined,
    termUrls(taxonomy, term, language) {
      const options = taxonomies.find((one) => pickText(one, 'name') === taxonomy);
      const page = posix.join(
        '/',
        language ?? '',
        ...[taxonomy, term].map(slugger(config, 'taxonomies')),
        '/',
      );
      return options
        ? { page, feed: pick(options, 'feed') === true ? page + (feedNames[0] ?? '') : undefined }
        : undefined;
    },
  };
};
