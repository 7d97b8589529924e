import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import { isRecord } from '../../config/is-record.js';
import { asFlag, asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignSite, OldFeed, ReadSite, Values } from '../foreign-site.js';
import { detectListPage } from '../liquid/list-pages.js';
import { parseMenu, deepMerge, pick, pickText, readDataFolder, textsOf } from '../source/data.js';
import { HTML_EXTENSION, isMarkdown, OTHER_MARKUP, toForeignPage, readDocument } from '../source/document.js';
import { feedAt, fillTokens, toPostfoldPattern } from '../source/urls.js';
import { link } from '../text/blocks.js';
import { addSpaceToHeadings } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { JekyllConfig } from './config.js';
import { jekyllDocument, type JekyllDocument } from './documents.js';
import { fromKramdown } from './kramdown.js';
import { jekyllSlug, postTemplate } from './permalinks.js';
import { jekyllTemplates } from './templates.js';

/** They lie among a site's files, but are its workshop. */
const PROJECT_FILE =
  /^(?:[\w.-]*\.(?:gemspec|lock)|package(?:-lock)?\.json|(?:Rake|Make|Docker|Proc|Grunt|gulp)file[\w.]*|docker-compose\.ya?ml|netlify\.toml|config\.r[bu]|(?:scripts?|bin|tools)\/.*\.(?:sh|rb|py))$/i;
const READER_FILES =
  /^(?:README|CONTRIBUTING|LICEN[CS]E|COPYING|CODE_OF_CONDUCT|ISSUE_TEMPLATE|PULL_REQUEST_TEMPLATE)\./i;
const FEED_LIMIT = 10;

function placeOf(path: string, config: JekyllConfig): Parameters<typeof jekyllDocument>[1] | undefined {
  const inner = posix.relative(config.collectionsTop, path);
  const [, above = '', type, rest = ''] =
    /^((?:[^_./][^/]*\/)*)_(posts|drafts)\/(.*)$/.exec(inner) ?? /^()_([^/]+)\/(.*)$/.exec(inner) ?? [];
  const isKnown = type !== undefined && (/^(?:posts|drafts)$/.test(type) || type in config.collections);
  const isHidden =
    /(?:^|\/)[_.#~]|~$/.test(isKnown ? rest : path) &&
    !config.isIncluded(path) &&
    !path.startsWith('.well-known/');
  if (isHidden) return undefined;
  return isKnown
    ? { path: inner, type, above: above.split('/').filter(Boolean), inner: rest }
    : { path, type: 'pages', above: [], inner: path };
}

function settingsOf(
  { values, source, timeZone, style, collections }: JekyllConfig,
  data: Values,
): Partial<ForeignSite> {
  const host =
    pickText(values, 'url') ?? (source.has('CNAME') ? `https://${source.text('CNAME').trim()}` : '');
  const people = Object.entries(deepMerge(values.authors, data.authors)).filter(([, person]) =>
    isRecord(person),
  );
  const pattern = postTemplate(pickText(collections.posts, 'permalink') ?? style);
  return {
    title: pickText(values, 'title', 'name'),
    description: pickText(values, 'description', 'tagline', 'subtitle'),
    address: host.replace(/\/$/, '') + posix.join('/', pickText(values, 'baseurl') ?? ''),
    timeZone,
    language: pickText(values, 'lang', 'locale', 'language'),
    author: pickText(values, 'author.name', 'author', 'social.name'),
    authors: Object.fromEntries(
      people.map(([key, person]) => [
        key,
        {
          name: pickText(person, 'name', 'display_name'),
          bio: pickText(person, 'bio'),
          url: pickText(person, 'url', 'web', 'website'),
          avatar: pickText(person, 'avatar', 'picture'),
        },
      ]),
    ),
    menu: parseMenu(
      pick(data, 'navigation.main') ??
        (Array.isArray(data.navigation) ? data.navigation : undefined) ??
        pick(values, 'navigation', 'navbar-links', 'nav', 'menu'),
    ),
    collections: { blog: { pattern: toPostfoldPattern(pattern, { output_ext: '.html' }) } },
    markdown: { smartQuotes: true, breaks: pick(values, 'kramdown.hard_wrap') === true },
  };
}

function termUrlsOf({ values }: JekyllConfig): ForeignSite['termUrls'] {
  return (taxonomy, term) => {
    const kind = { tags: 'tag', categories: 'category', archive: 'year' }[taxonomy];
    const isOn =
      /all|^$/.test(pickText(values, 'jekyll-archives.enabled') ?? '-') ||
      textsOf(pick(values, 'jekyll-archives.enabled')).includes(taxonomy.replace('archive', 'year'));
    const octopress = kind === 'category' && pickText(values, 'category_dir');
    if (!kind || !(isOn || octopress)) return undefined;
    const usual = octopress ? `/${octopress}/:name/` : kind === 'year' ? '/:year/' : `/${kind}/:name/`;
    return {
      page: fillTokens(pickText(values, `jekyll-archives.permalinks.${kind}`) ?? usual, {
        name: jekyllSlug(term),
        year: term,
      }),
    };
  };
}

export const readSite: ReadSite = async (source) => {
  const config = new JekyllConfig(source);
  const problems: Problem[] = [];
  const documents: JekyllDocument[] = [];
  const feeds: OldFeed[] = [];
  const statics = new Map<string, string>();
  const kept = new Map<string, string>();
  const isOnGitHub =
    ['github-pages', 'jekyll-optional-front-matter'].some((name) => config.hasPlugin(name)) ||
    !source.has('Gemfile');
  let idsAreUrls = false;
  for (const [file, path] of source.filesUnder(config.top)) {
    const place = placeOf(path, config);
    if (config.isExcluded(path) && !config.isIncluded(path)) kept.set(file, 'the config excludes it');
    if (!place || kept.has(file) || PROJECT_FILE.test(path)) continue;
    const isText = isMarkdown(file) || HTML_EXTENSION.test(file) || OTHER_MARKUP.test(file);
    const document =
      isText || /\.(?:xml|rss|atom|json|s?[ac]ss|js|txt|webmanifest)$/.test(file)
        ? await readDocument(source, file, isText ? problems : [])
        : undefined;
    const isPost = /^(?:posts|drafts)$/.test(place.type);
    const isBare = isMarkdown(file) && place.type === 'pages' && !READER_FILES.test(posix.basename(file));
    if (document && isText && (document.hasFrontMatter || isPost || isBare)) {
      const made = jekyllDocument(document, place, config);
      documents.push(
        document.hasFrontMatter || isPost || isOnGitHub
          ? made
          : { ...made, withheld: 'it has no front matter, so Jekyll made no page of it' },
      );
    } else if (document?.text.startsWith('---')) {
      if (!/<(?:rss|feed)\b/.test(document.body)) continue;
      feeds.push({
        ...feedAt(asText(document.front.permalink) ?? path),
        format: document.body.includes('<rss') ? 'rss' : 'atom',
      });
      idsAreUrls ||= /<(?:guid|id)\b.*post\.url/.test(document.body);
    } else if (place.type === 'pages' && !isMarkdown(file)) statics.set(`/${path}`, file);
    else if (asFlag(config.collections[place.type]?.output) && !isPost)
      statics.set(`/${place.type}/${place.inner}`, file);
  }
  if (!feeds.length)
    feeds.push({ ...feedAt(pickText(config.values, 'feed.path') ?? 'feed.xml'), format: 'atom' });
  const render = jekyllTemplates(
    config,
    documents.map(({ drop }) => drop),
    problems,
  );
  const pages = documents.map(({ document, type, path, drop, front, withheld, feedId }) => {
    const url = decodePath(drop.url);
    const listed = type === 'posts' ? undefined : detectListPage(document.body, url, front.layout);
    const separator = pickText(front, 'excerpt_separator') ?? pickText(config.values, 'excerpt_separator');
    const media = pickText(front, 'media_subpath', 'img_path');
    return toForeignPage(document, {
      mediaFolder: media && posix.join(config.top, media),
      ...{ path, url, front, withheld, list: listed?.list, feedId: idsAreUrls ? undefined : feedId },
      collection: type === 'posts' ? 'blog' : type === 'tabs' ? 'pages' : type,
      convert(work) {
        const body = (listed?.body ?? document.body).replace(
          separator?.startsWith('<!--') ? separator : '<!--more-->',
          '<!--more-->',
        );
        const text = front.render_with_liquid === false ? body : render(body, drop, work);
        const moved = pickText(front, 'redirect_to');
        if (moved) work.reportUnconverted('redirect_to, now a link', 'redirect_to');
        const markdown = /^(?:redcarpet|rdiscount|maruku)/i.test(pickText(config.values, 'markdown') ?? '')
          ? addSpaceToHeadings(text)
          : text;
        return (
          (HTML_EXTENSION.test(document.file) ? htmlToMarkdown(text, work) : fromKramdown(markdown, work)) +
          (moved ? `\n\n${link(moved)}` : '')
        );
      },
    });
  });
  const data = readDataFolder(source, posix.join(config.top, '_data'), []);
  return {
    ...settingsOf(config, data),
    ...{
      pages,
      staticFiles: statics,
      privateFiles: kept,
      feeds,
      problems,
    },
    feedLimit: Number(pick(config.values, 'feed.posts_limit')) || FEED_LIMIT,
    termUrls: termUrlsOf(config),
  };
};
