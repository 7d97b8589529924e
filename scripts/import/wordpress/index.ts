import { decodePath } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { ForeignSite, MenuItem, ReadSite } from '../foreign-site.js';
import { findWordPressExports } from '../source/wordpress-files.js';
import { parseMenu } from '../source/data.js';
import type { SourceFolder } from '../source/source-folder.js';
import { feedAt } from '../source/urls.js';
import { type Fields, type Item, readExport } from './export.js';
import { Library } from './library.js';
import { PageReader, stripHtml } from './pages.js';

const CORE_TYPES =
  /attachment|nav_menu_item|revision|wp_\w+|custom_css|customize_changeset|oembed_cache|user_request/.source;
const FORM_TYPES = /feedback|flamingo_\w+|wpcf7_\w+|wpforms\w*|nf_sub/.source;
const PLUGIN_TYPES = /acf-\S+|shop_\w+|elementor_\w+|scheduled-action|amp_\w+|reply|topic/.source;
/** WordPress and its plugins store these as posts, but they are not pages. Some hold visitors' messages. */
const INTERNAL_TYPE = new RegExp(`^(?:${CORE_TYPES}|${FORM_TYPES}|${PLUGIN_TYPES})$`);
const MEDIA_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg|pdf|mp[34]|m4a|webm|ogg|zip)$/i;
const FEED_URLS = ['/feed/', '/feed/rss2/', '/feed/rss/', '/feed/atom/'];
const FEED_LIMIT = 10;
const MAX_CATEGORY_DEPTH = 20;
const TAXONOMIES = new Map([
  ['tags', { domain: 'post_tag', folder: 'tag' }],
  ['categories', { domain: 'category', folder: 'category' }],
  ['authors', { domain: 'author', folder: 'author' }],
]);

const isContent = ({ fields }: Item): boolean =>
  !INTERNAL_TYPE.test(fields.post_type ?? '') && fields.status !== 'auto-draft';

const isTopLevelMenuItem = ({ fields, meta }: Item): boolean =>
  fields.post_type === 'nav_menu_item' &&
  fields.status === 'publish' &&
  !Number(meta._menu_item_menu_item_parent);

/** The main menu is the menu that is named so, or else the shortest that is not for the footer or for social links. */
function findMainMenu(items: Item[]): Item[] {
  const menus = [
    ...indexBy(items.filter(isTopLevelMenuItem), ({ terms }) => terms.slice(0, 1).map(({ slug }) => slug)),
  ];
  const named = menus.find(([slug]) => /main|primary|header|top/.test(slug));
  const [shortest] = menus
    .filter(([slug]) => !/social|footer/.test(slug))
    .sort(([, a], [, b]) => a.length - b.length);
  return (named ?? shortest)?.[1] ?? [];
}

function readMenu(items: Item[], urlsById: Map<string, string>, library: Library): MenuItem[] | undefined {
  const entries = findMainMenu(items).toSorted(
    (a, b) => Number(a.fields.menu_order) - Number(b.fields.menu_order),
  );
  return parseMenu(
    entries.map(({ fields, meta }) => {
      const id = meta._menu_item_type === 'post_type' ? (meta._menu_item_object_id ?? '') : '';
      return {
        label: stripHtml(fields.title ?? library.findItem(id)?.fields.title),
        url: urlsById.get(id) ?? meta._menu_item_url,
      };
    }),
  );
}

/** The export lacks the permalink setting, so this is the pattern that most posts follow. */
function guessPattern(postUrls: string[]): string | undefined {
  const urlsByPattern = indexBy(postUrls, (url) => [
    url
      .replace(/[^/]+(?=\/?$)/, ':title')
      .replace(/\/\d{4}\//, '/:year/')
      .replace(/\/\d\d\//, '/:month/')
      .replace(/\/\d\d\//, '/:day/'),
  ]);
  const [mostCommon] = [...urlsByPattern].sort(([, a], [, b]) => b.length - a.length);
  return mostCommon?.[0];
}

function findUploadFolders(source: SourceFolder): string[] {
  const uploads = source.matching(/(?:^|\/)uploads\//).filter((file) => MEDIA_FILE.test(file));
  return [...new Set(uploads.map((file) => file.replace(/uploads\/.*/, 'uploads')))];
}

function createTermUrls(
  categories: Fields[],
  postUrls: string[],
  reader: PageReader,
): ForeignSite['termUrls'] {
  const parentSlugs = new Map(
    categories.map((category) => [
      decodePath(category.category_nicename ?? ''),
      decodePath(category.category_parent ?? ''),
    ]),
  );
  const categoryPath = (slug: string, depth = 0): string => {
    const parent = parentSlugs.get(slug);
    return parent && depth < MAX_CATEGORY_DEPTH ? `${categoryPath(parent, depth + 1)}/${slug}` : slug;
  };
  return (name, term) => {
    if (name === 'archive') {
      const page = `/${term}/`;
      return postUrls.some((url) => url.startsWith(page)) ? { page } : undefined;
    }
    const taxonomy = TAXONOMIES.get(name);
    const slug = taxonomy && reader.findSlug(taxonomy.domain, term);
    if (!slug) return undefined;
    const page = `/${taxonomy.folder}/${name === 'categories' ? categoryPath(slug) : slug}/`;
    return { page, feed: `${page}feed/` };
  };
}

export const readSite: ReadSite = (source) => {
  const { channel, authors, categories, items } = readExport(source, findWordPressExports(source));
  const address = (channel.link ?? channel.base_blog_url ?? '').replace(/\/$/, '');
  const basePath = decodePath(URL.parse(address)?.pathname ?? '').replace(/\/$/, '');
  const library = new Library(items);
  const reader = new PageReader(library, authors, basePath);
  const pages = items.filter(isContent).map((item) => reader.read(item));
  const postUrls = pages
    .filter(({ collection, withheld }) => collection === 'blog' && !withheld)
    .map(({ url }) => url);
  const pictureHosts = library.attachments.flatMap(
    ({ fields }) => URL.parse(fields.attachment_url ?? '')?.host ?? [],
  );
  return {
    pages,
    address,
    problems: reader.problems,
    title: stripHtml(channel.title),
    description: stripHtml(channel.description),
    language: channel.language,
    staticFiles: new Map(),
    menu: readMenu(items, reader.publicUrlsById, library),
    collections: { blog: { pattern: guessPattern(postUrls) } },
    markdown: { smartQuotes: true },
    fileRoots: findUploadFolders(source).map((folder) => ['/wp-content/uploads/', folder]),
    pictureHosts: [...new Set(pictureHosts)],
    feeds: FEED_URLS.map((url) => feedAt(url)),
    feedLimit: FEED_LIMIT,
    termUrls: createTermUrls(categories, postUrls, reader),
  };
};
