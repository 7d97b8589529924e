import { posix } from 'node:path';
import { decodeHTML } from 'entities/decode';
import { decodePath } from '../../../src/model/url.js';
import { parseHtml } from '../../markdown/html/parse.js';
import { plainText } from '../../markdown/html/plain-text.js';
import { type Problem, warning } from '../../problems/problem.js';
import { termSlug } from '../../site/posts/term-slug.js';
import type { ForeignPage, Values } from '../foreign-site.js';
import { toIsoDate } from '../source/dates.js';
import { asciiSlug } from '../source/transliterate.js';
import { cleanPath } from '../source/urls.js';
import { convertWordPressBody } from './body.js';
import type { Fields, Item } from './export.js';
import type { Library } from './library.js';
import { isForMembers } from './restricted.js';

const MINUTE_MS = 60_000;
/** Every zone's offset is a multiple of a quarter of an hour. */
const OFFSET_STEP_MINUTES = 15;
const MAX_OFFSET_MINUTES = 14 * 60;

/** Titles and terms may have HTML in them. */
export const stripHtml = (html: string | undefined): string | undefined =>
  html && plainText(parseHtml(html)).trim();

/** The export gives each time both as local time and in UTC, but no zone. Their difference is the offset. */
function withOffset(localTime: string | undefined, utcTime: string | undefined): string | undefined {
  const local = toIsoDate(localTime);
  if (!local) return undefined;
  const differenceMs = Date.parse(local) - Date.parse(toIsoDate(utcTime) ?? '');
  const minutes = Math.round(differenceMs / (OFFSET_STEP_MINUTES * MINUTE_MS)) * OFFSET_STEP_MINUTES;
  if (Number.isNaN(minutes) || Math.abs(minutes) > MAX_OFFSET_MINUTES) return local;
  const sign = minutes < 0 ? '-' : '+';
  const hoursAndMinutes = new Date(Math.abs(minutes) * MINUTE_MS).toISOString().slice(11, 16);
  return local.slice(0, 19) + sign + hoursAndMinutes;
}

function findWithheldReason(item: Item, hasPermalink: boolean): string | undefined {
  const { status = 'publish', post_password, post_type = '' } = item.fields;
  if (post_password) return 'it had a password';
  if (isForMembers(item)) return 'it was for members or subscribers';
  if (status !== 'publish' && status !== 'future') return `its status was "${status}"`;
  if (post_type === 'post' || post_type === 'page' || hasPermalink) return undefined;
  return `its type, "${post_type}", had no page of its own`;
}

function collectionName(postType = ''): string {
  if (postType === 'post') return 'blog';
  return postType === 'page' ? 'pages' : postType;
}

/** Converts items to pages, and collects what the menu and the redirects need to know of them. */
export class PageReader {
  readonly problems: Problem[] = [];
  readonly publicUrlsById = new Map<string, string>();
  private readonly slugsByTerm = new Map<string, string>();
  private readonly authorNames: Map<string | undefined, string | undefined>;

  /** @param basePath the path of the site's address, with no trailing slash. */
  constructor(
    private readonly library: Library,
    authors: Fields[],
    private readonly basePath: string,
  ) {
    this.authorNames = new Map(authors.map((author) => [author.author_login, author.author_display_name]));
  }

  /** @param domain `post_tag`, `category` or `author`. */
  findSlug(domain: string, term: string): string | undefined {
    return this.slugsByTerm.get(`${domain} ${term}`);
  }

  read(item: Item): ForeignPage {
    const { file, line, text, fields } = item;
    const name =
      decodePath(fields.post_name ?? '') ||
      termSlug(stripHtml(fields.title) ?? `post-${fields.post_id ?? ''}`);
    const permalink = this.findPermalink(fields);
    const url = permalink ?? `/${name}/`;
    const withheld = findWithheldReason(item, permalink !== undefined);
    if (!withheld) this.publicUrlsById.set(fields.post_id ?? '', url);
    if (!withheld && !permalink && fields.status === 'publish') {
      const message = `A static site can't answer ${fields.link ?? 'its address'}, so this is at ${url}.`;
      this.problems.push(warning({ file, line }, message, 'Have the host redirect it.'));
    }

    const isPost = fields.post_type !== 'page';
    const date = withOffset(fields.post_date, fields.post_date_gmt);
    // A scheduled post that was due before today may never have gone out.
    const isOverdue = fields.status === 'future' && Date.parse(date ?? '') < Date.now();
    return {
      file,
      line,
      text,
      url,
      front: this.readFront(item, date, permalink),
      withheld: withheld ?? (isOverdue ? 'it was scheduled, and not yet published' : undefined),
      feedId: isPost ? fields.guid : undefined,
      collection: collectionName(fields.post_type),
      path: isPost ? `${date?.slice(0, 10) ?? 'undated'}-${name}` : url.slice(1, -1) || 'index',
      convert: (conversion) => convertWordPressBody(item, this.library, conversion),
    };
  }

  /** An address with a query, such as `/?p=12`, is not a permalink. */
  private findPermalink({ link = '' }: Fields): string | undefined {
    const url = URL.parse(link);
    if (url?.search !== '') return undefined;
    const path = decodePath(url.pathname);
    return cleanPath(path.startsWith(`${this.basePath}/`) ? path.slice(this.basePath.length) : path);
  }

  private readTerms({ terms }: Item, domain: string): string[] {
    const names: string[] = [];
    for (const term of terms) {
      if (term.domain !== domain) continue;
      const name = decodeHTML(term.name);
      this.slugsByTerm.set(`${domain} ${name}`, term.slug);
      names.push(name);
    }
    return names;
  }

  private readFront(item: Item, date: string | undefined, permalink: string | undefined): Values {
    const { fields, meta } = item;
    const login = fields['dc:creator'];
    const author = this.authorNames.get(login) ?? login;
    this.slugsByTerm.set(`author ${author ?? ''}`, asciiSlug(login ?? ''));
    const cover = this.library.findItem(meta._thumbnail_id);
    const oldSlug = meta._wp_old_slug;
    return {
      title: stripHtml(fields.title) ?? 'Untitled',
      date,
      author: fields.post_type === 'page' ? undefined : [author],
      tags: this.readTerms(item, 'post_tag'),
      categories: this.readTerms(item, 'category'),
      lastModified: withOffset(fields.post_modified, fields.post_modified_gmt),
      description: stripHtml(fields['excerpt:encoded'] ?? meta._yoast_wpseo_metadesc),
      image: cover && { src: cover.fields.attachment_url, alt: cover.meta._wp_attachment_image_alt },
      sticky: fields.is_sticky === '1',
      aliases: oldSlug && permalink ? [posix.join(permalink, '..', decodePath(oldSlug))] : undefined,
    };
  }
}
