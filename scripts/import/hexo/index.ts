import { posix } from 'node:path';
import { statSync } from 'node:fs';
import picomatch from 'picomatch';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ReadSite, Values } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { parseMenu, pick, pickText, readConfig, readData, recordOf, textsOf } from '../source/data.js';
import { toTimeZone, isoDate, validTimeZone } from '../source/dates.js';
import {
  HTML_EXTENSION,
  isMarkdown,
  OTHER_MARKUP,
  toForeignPage,
  readDocument,
  withoutExtension,
} from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, toPostfoldPattern } from '../source/urls.js';
import { container, picture } from '../text/blocks.js';
import { addSpaceToHeadings } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { convertHexoBody } from './body.js';
import { categoryChains, hexoPostUrl, readPostName, termPath } from './permalinks.js';

/** Hexo needs no fence above its front matter. */
function withOpeningFence(text: string): string {
  const [, top, fence] =
    /^((?:[\w"-]+ *:.*\n)(?:[^]{0,5000}?\n)??)(-{3,}|;{3,})[ \t]*(?:\n|$)/.exec(text) ?? [];
  if (top === undefined) return text;
  return fence?.startsWith(';') ? `{${top}}${text.slice(top.length + fence.length)}` : `---\n${text}`;
}

function settingsOf(source: SourceFolder, config: Values, problems: Problem[]): Partial<ForeignSite> {
  const theme = pickText(config, 'theme') ?? 'landscape';
  const ofTheme = readData(
    source,
    source.findFirst(`_config.${theme}.yml`, `themes/${theme}/_config.yml`),
    problems,
  );
  const url = URL.parse(pickText(config, 'url') ?? '');
  const isSample = /^(?:example|yoursite)\.com$/.test(url?.hostname ?? 'example.com');
  const feed = recordOf(config.feed);
  const paths = textsOf(feed.path ?? textsOf(feed.type ?? 'atom').map((type) => `${type}.xml`));
  const menu = parseMenu(pick(config, 'theme_config.menu') ?? pick(ofTheme, 'menu', 'nav'));
  return {
    title: pickText(config, 'title'),
    description: pickText(config, 'subtitle', 'description'),
    author: pickText(config, 'author'),
    language: textsOf(config.language).find((code) => code !== 'default'),
    timeZone: validTimeZone(pickText(config, 'timezone')),
    address:
      (isSample ? '' : (url?.origin ?? '')) +
      posix.join('/', pickText(config, 'root') ?? url?.pathname ?? ''),
    menu: menu?.map(({ label, url: target }) => ({
      label: label.charAt(0).toUpperCase() + label.slice(1),
      url: target,
    })),
    collections: {
      blog: {
        pattern: toPostfoldPattern(pickText(config, 'permalink') ?? ':year/:month/:day/:title/', {
          title: ':slug',
          name: ':title',
          category: ':categories',
        }),
      },
    },
    markdown: {
      breaks: pick(config, 'marked.breaks', 'markdown.render.breaks') !== false,
      smartQuotes: pick(config, 'marked.smartypants') !== false,
    },
    feeds: paths.map((path) => feedAt(path)),
    feedLimit: Number(feed.limit) || undefined,
  };
}

export const readSite: ReadSite = async (source) => {
  const config = readConfig(source, source.findFirst('_config.yml', '_config.yaml', '_config.json'));
  const problems: Problem[] = [];
  const pages: ForeignPage[] = [];
  const statics = new Map<string, string>();
  const kept = new Map<string, string>();
  const top = pickText(config, 'source_dir') ?? 'source';
  const timeZone = validTimeZone(pickText(config, 'timezone'));
  const matches = (globs: unknown, path: string): boolean =>
    textsOf(globs).length > 0 && picomatch.isMatch(path, textsOf(globs));
  const posts = new Map<string, { url: string; title: string }>();
  const chains = new Map<string, string[]>();
  const site = {
    post: (name: string) => posts.get(name) ?? posts.get(withoutExtension(name)),
    code: (path: string) =>
      source.readInclude(posix.join(top, pickText(config, 'code_dir') ?? 'downloads/code', path))?.text,
  };
  for (const [file, path] of source.filesUnder(top)) {
    const [, folder, inner = path] = /^_(posts|drafts)\/(.*)/.exec(path) ?? [];
    if (matches(config.exclude, path) || matches(config.ignore, file))
      kept.set(file, 'the config excludes it');
    if (kept.has(file) || (/(?:^|\/)[_.]|[%~]$/.test(inner) && !matches(config.include, path))) continue;
    const isText =
      (isMarkdown(file) || HTML_EXTENSION.test(file) || OTHER_MARKUP.test(file)) &&
      !matches(config.skip_render, path);
    const document = isText ? await readDocument(source, file, problems, withOpeningFence) : undefined;
    if (
      !document ||
      (HTML_EXTENSION.test(file) && (!document.hasFrontMatter || document.front.layout === false))
    ) {
      if (!folder) statics.set(`/${path}`, file);
      continue;
    }
    const { title: slug, ...named } = readPostName(withoutExtension(inner), config);
    const given = document.front;
    const known =
      isoDate(given.date, timeZone) ??
      isoDate([named.year, named.month ?? named.i_month, named.day ?? named.i_day].join('-'));
    const date =
      known ?? dateInPath(inner) ?? statSync(source.absolute(file)).mtime.toISOString().slice(0, 10);
    if (!known && folder === 'posts')
      problems.push(
        warning(
          { file },
          `This post has no date, so Hexo took its file's. It gets ${date}.`,
          'Check its address.',
        ),
      );
    const url = folder
      ? hexoPostUrl(slug, { ...named, ...given }, timeZone ? toTimeZone(date, timeZone) : date, config)
      : cleanPath(asText(given.permalink) ?? `${withoutExtension(path)}.html`);
    const categories = categoryChains(given.categories ?? given.category);
    for (const chain of categories) chains.set(chain.at(-1) ?? '', chain);
    const front = {
      ...given,
      date: folder ? date : known,
      category: undefined,
      categories: categories.map((chain) => chain.at(-1)),
      sticky: given.sticky ?? (Number(given.top) > 0 || undefined),
    };
    const title = asText(given.title) ?? slug;
    if (folder === 'posts')
      for (const name of [title, withoutExtension(inner), slug]) posts.set(name, { url, title });
    const kind = folder
      ? undefined
      : /^(?:tags|categories|archives?)$/.exec(pickText(given, 'type', 'layout') ?? '')?.[0];
    pages.push(
      toForeignPage(document, {
        url,
        front,
        collection: folder ? 'blog' : 'pages',
        path: withoutExtension(inner),
        withheld: folder === 'drafts' ? 'it is in _drafts' : undefined,
        list: kind ? guessListFromNames(kind) : undefined,
        convert(work) {
          const variables = { ...given, page: given, config };
          const text =
            given.disableNunjucks === true
              ? document.body
              : convertHexoBody(document.body, { ...site, variables }, work);
          const photos = textsOf(given.photos ?? given.photo).map((src) => picture(work, src, {}));
          const gallery =
            photos.length > 0 ? `${container(work, 'gallery', '', `\n${photos.join('\n')}`)}\n` : '';
          return (
            gallery +
            (HTML_EXTENSION.test(file)
              ? htmlToMarkdown(text, work)
              : addSpaceToHeadings(placeBlocks(text, work)))
          );
        },
      }),
    );
  }
  const folderOf = (key: string, usual: string): string => `/${pickText(config, key) ?? usual}/`;
  const folders: Record<string, string> = {
    tags: folderOf('tag_dir', 'tags'),
    categories: folderOf('category_dir', 'categories'),
    archive: folderOf('archive_dir', 'archives'),
  };
  return {
    ...settingsOf(source, config, problems),
    ...{ pages, staticFiles: statics, privateFiles: kept, problems },
    lists: Object.entries(folders).map(([name, url]) => ({ url, list: { name } })),
    termUrls(taxonomy, term) {
      const path =
        taxonomy === 'categories'
          ? termPath(chains.get(term) ?? [term], config.category_map, config)
          : termPath([term], config.tag_map, config);
      return folders[taxonomy] ? { page: `${folders[taxonomy]}${path}/` } : undefined;
    },
  };
};
