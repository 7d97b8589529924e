import { posix } from 'node:path';
import { decodeHTML } from 'entities/decode';
import { decodePath } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import { parseHtml } from '../../markdown/html/parse.js';
import { plainText } from '../../markdown/html/plain-text.js';
import { type Problem, warning } from '../../problems/problem.js';
import { termSlug } from '../../site/posts/term-slug.js';
import type { ForeignPage, MenuItem, ReadSite } from '../foreign-site.js';
import { exportFiles } from '../importers.js';
import { parseMenu } from '../source/data.js';
import { isoDate } from '../source/dates.js';
import { asciiSlug } from '../source/transliterate.js';
import { cleanPath, feedAt } from '../source/urls.js';
import { PICTURE_FILE } from '../text/calls.js';
import { convertWordPressBody, type Library } from './body.js';
import { type Item, readExport } from './export.js';
import { isForMembers } from './restricted.js';

/** What WordPress and its plugins keep as posts, but is no page of the site. Some hold visitors' messages. */
const NO_CONTENT =
  /^(?:attachment|nav_menu_item|revision|wp_\w+|custom_css|customize_changeset|oembed_cache|user_request|feedback|flamingo_\w+|wpcf7_\w+|wpforms\w*|nf_sub|acf-\S+|shop_\w+|elementor_\w+|scheduled-action|amp_\w+|reply|topic)$/;
const FEED_LIMIT = 10;

/** Titles and terms may have HTML in them. */
const plain = (html: string | undefined): string | undefined => html && plainText(parseHtml(html)).trim();

/** The export gives each time on the site's clocks and in UTC, but no zone. */
function momentOf(local: string | undefined, utc: string | undefined): string | undefined {
  const here = isoDate(local);
  const there = isoDate(utc);
  const minutes = Math.round((Date.parse(here ?? '') - Date.parse(there ?? '')) / 900_000) * 15;
  if (!here || !(Math.abs(minutes) <= 840)) return here;
  return `${here.slice(0, 19)}${minutes < 0 ? '-' : '+'}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`;
}

function whyWithheld(item: Item, isLinked: boolean): string | undefined {
  const { status = 'publish', post_password, post_type = '' } = item.fields;
  if (post_password) return 'it had a password';
  if (isForMembers(item)) return 'it was for members or subscribers';
  if (status !== 'publish' && status !== 'future') return `its status was "${status}"`;
  return /^(?:post|page)$/.test(post_type) || isLinked
    ? undefined
    : `its type, "${post_type}", had no page of its own`;
}

function mainMenu(items: Item[], urls: Map<string, string>, library: Library): MenuItem[] | undefined {
  const menus = indexBy(
    items.filter(
      ({ fields, meta }) =>
        fields.post_type === 'nav_menu_item' &&
        fields.status === 'publish' &&
        !Number(meta._menu_item_menu_item_parent),
    ),
    ({ terms }) => terms.slice(0, 1).map(({ slug }) => slug),
  );
  const name =
    [...menus.keys()].find((slug) => /main|primary|header|top/.test(slug)) ??
    [...menus.keys()]
      .filter((slug) => !/social|footer/.test(slug))
      .sort((a, b) => (menus.get(a)?.length ?? 0) - (menus.get(b)?.length ?? 0))[0];
  const entries = (menus.get(name ?? '') ?? []).toSorted(
    (a, b) => Number(a.fields.menu_order) - Number(b.fields.menu_order),
  );
  return parseMenu(
    entries.map(({ fields, meta }) => {
      const id = meta._menu_item_type === 'post_type' ? (meta._menu_item_object_id ?? '') : '';
      return {
        label: plain(fields.title ?? library.byId.get(id)?.fields.title),
        url: urls.get(id) ?? meta._menu_item_url,
      };
    }),
  );
}

export const readSite: ReadSite = (source) => {
  const { channel, authors, categories, items } = readExport(source, exportFiles(source));
  const address = (channel.link ?? channel.base_blog_url ?? '').replace(/\/$/, '');
  const base = decodePath(URL.parse(address)?.pathname ?? '').replace(/\/$/, '');
  const attachments = items.filter(({ fields }) => fields.attachment_url);
  const library: Library = {
    byId: new Map(items.map((item) => [item.fields.post_id ?? '', item])),
    files: new Map(attachments.map(({ fields }) => [fields.link ?? '', fields.attachment_url])),
    picturesOf: (id) =>
      attachments.filter(
        ({ fields }) => fields.post_parent === id && PICTURE_FILE.test(fields.attachment_url ?? ''),
      ),
  };
  const names = new Map(authors.map((author) => [author.author_login, author.author_display_name]));
  const problems: Problem[] = [];
  const urls = new Map<string, string>();
  const slugs = new Map<string, string>();
  const content = items.filter(
    ({ fields }) => !NO_CONTENT.test(fields.post_type ?? '') && fields.status !== 'auto-draft',
  );
  const pages = content.map((item): ForeignPage => {
    const { file, line, text, fields, meta, terms } = item;
    const link = URL.parse(fields.link ?? '');
    const isLinked = link !== null && link.search === '';
    const name =
      decodePath(fields.post_name ?? '') || termSlug(plain(fields.title) ?? `post-${fields.post_id ?? ''}`);
    const path = decodePath(link?.pathname ?? '');
    const url = isLinked
      ? cleanPath(path.startsWith(`${base}/`) ? path.slice(base.length) : path)
      : `/${name}/`;
    const withheld = whyWithheld(item, isLinked);
    if (!withheld) urls.set(fields.post_id ?? '', url);
    if (!withheld && !isLinked && fields.status === 'publish')
      problems.push(
        warning(
          { file, line },
          `A static site can't answer ${fields.link ?? 'its address'}, so this is at ${url}.`,
          'Have the host redirect it.',
        ),
      );
    const termsIn = (domain: string): string[] =>
      terms
        .filter((term) => term.domain === domain)
        .map(({ name: term, slug }) => (slugs.set(`${domain} ${decodeHTML(term)}`, slug), decodeHTML(term)));
    const cover = library.byId.get(meta._thumbnail_id ?? '');
    const isPost = fields.post_type !== 'page';
    const date = momentOf(fields.post_date, fields.post_date_gmt);
    const author = names.get(fields['dc:creator']) ?? fields['dc:creator'];
    slugs.set(`author ${author ?? ''}`, asciiSlug(fields['dc:creator'] ?? ''));
    const front = {
      ...{
        title: plain(fields.title) ?? 'Untitled',
        date,
        author: isPost ? [author] : undefined,
        tags: termsIn('post_tag'),
        categories: termsIn('category'),
      },
      lastModified: momentOf(fields.post_modified, fields.post_modified_gmt),
      description: plain(fields['excerpt:encoded'] ?? meta._yoast_wpseo_metadesc),
      image: cover && { src: cover.fields.attachment_url, alt: cover.meta._wp_attachment_image_alt },
      sticky: fields.is_sticky === '1',
      aliases:
        meta._wp_old_slug && isLinked ? [posix.join(url, '..', decodePath(meta._wp_old_slug))] : undefined,
    };
    // One that was due before today may never have gone out.
    const isOverdue = fields.status === 'future' && Date.parse(date ?? '') < Date.now();
    return {
      ...{
        file,
        line,
        text,
        url,
        front,
        withheld: withheld ?? (isOverdue ? 'it was scheduled, and not yet published' : undefined),
        feedId: isPost ? fields.guid : undefined,
      },
      collection: fields.post_type === 'post' ? 'blog' : isPost ? (fields.post_type ?? '') : 'pages',
      path: isPost ? `${date?.slice(0, 10) ?? 'undated'}-${name}` : url.slice(1, -1) || 'index',
      convert: (work) => convertWordPressBody(item, library, work),
    };
  });
  const parents = new Map(
    categories.map((one) => [decodePath(one.category_nicename ?? ''), decodePath(one.category_parent ?? '')]),
  );
  const chain = (slug: string, depth = 0): string =>
    parents.get(slug) && depth < 20 ? `${chain(parents.get(slug) ?? '', depth + 1)}/${slug}` : slug;
  const latest = pages
    .filter(({ collection, withheld }) => collection === 'blog' && !withheld)
    .map(({ url }) => url);
  const patterns = indexBy(latest, (url) => [
    url
      .replace(/[^/]+(?=\/?$)/, ':title')
      .replace(/\/\d{4}\//, '/:year/')
      .replace(/\/\d\d\//, '/:month/')
      .replace(/\/\d\d\//, '/:day/'),
  ]);
  const uploads = source
    .matching(/(?:^|\/)uploads\//)
    .filter((file) => /\.(?:jpe?g|png|gif|webp|avif|svg|pdf|mp[34]|m4a|webm|ogg|zip)$/i.test(file));
  return {
    ...{
      pages,
      address,
      problems,
      title: plain(channel.title),
      description: plain(channel.description),
      language: channel.language,
      staticFiles: new Map(),
      feedLimit: FEED_LIMIT,
    },
    menu: mainMenu(items, urls, library),
    collections: { blog: { pattern: [...patterns].sort((a, b) => b[1].length - a[1].length)[0]?.[0] } },
    markdown: { smartQuotes: true },
    fileRoots: [...new Set(uploads.map((file) => file.replace(/uploads\/.*/, 'uploads')))].map((folder) => [
      '/wp-content/uploads/',
      folder,
    ]),
    pictureHosts: [
      ...new Set(attachments.flatMap(({ fields }) => URL.parse(fields.attachment_url ?? '')?.host ?? [])),
    ],
    feeds: ['/feed/', '/feed/rss2/', '/feed/rss/', '/feed/atom/'].map((url) => feedAt(url)),
    termUrls(taxonomy, term) {
      if (taxonomy === 'archive')
        return latest.some((url) => url.startsWith(`/${term}/`)) ? { page: `/${term}/` } : undefined;
      const [domain, folder] =
        { tags: ['post_tag', 'tag'], categories: ['category', 'category'], authors: ['author', 'author'] }[
          taxonomy
        ] ?? [];
      const slug = slugs.get(`${domain ?? ''} ${term}`);
      const page = slug && `/${folder ?? ''}/${domain === 'category' ? chain(slug) : slug}/`;
      return page ? { page, feed: `${page}feed/` } : undefined;
    },
  };
};
