import { posix } from 'node:path';
import type { Picture } from '../../../src/model/entry.js';
import { decodePath, encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import type { ImagePreset } from '../../config/schema/images.js';
import { KeyReader } from '../../front-matter/key-reader.js';
import { readPublication } from '../../front-matter/publication.js';
import { MediaLibrary, type MediaReferrer } from '../../images/media-library.js';
import { error, quote, warning } from '../../problems/problem.js';
import { closest, didYouMean } from '../../problems/suggest.js';
import { DOCUMENT_ENDING, MARKDOWN_ENDING } from '../../sources/file-names.js';
import { readNonPostFrontMatter } from '../../sources/non-post-front-matter.js';
import { PUBLIC_FILES } from '../../sources/site-files.js';
import type { SiteContext } from '../context.js';
import { splitUrl, withBasePath } from '../local-url.js';

export interface MediaSearch extends MediaReferrer {
  /** Where a relative URL is looked for, in order. */
  folders: string[];
}

const REFUSALS = { outside: 'lies outside the site', dotfile: 'is a dotfile, or lies in a dot folder' };

/** Finds the file that a URL names and has it published. What can't be found is a warning. */
export class MediaFinder {
  private byName?: Map<string, string>;

  readonly media: MediaLibrary;

  private constructor(
    private readonly site: SiteContext,
    readonly publicFiles: ReadonlySet<string>,
  ) {
    this.media = new MediaLibrary(site.task, site.siteFiles, site.config);
  }

  static async open(site: SiteContext): Promise<MediaFinder> {
    return new MediaFinder(site, await site.task.get(PUBLIC_FILES));
  }

  /** The file that a relative URL names, if it may be published. Markdown never is: it may be a draft. */
  locate(url: string, folders: string[]): { file: string; suffix: string } | undefined {
    const { path, query, fragment } = splitUrl(url);
    // `#`, `?` and `%` may also be a part of the name.
    const spellings: [string, string][] = [
      [path, query + fragment],
      [decodePath(url), ''],
      [url, ''],
    ];
    for (const folder of folders) {
      for (const [name, suffix] of path === url ? spellings.slice(0, 1) : spellings) {
        const lookup = this.site.siteFiles.find(posix.join(folder, name));
        if ('found' in lookup && !MARKDOWN_ENDING.test(lookup.found)) return { file: lookup.found, suffix };
      }
    }
    return undefined;
  }

  /** A file anywhere in the collections' folders, as Obsidian finds an attachment. */
  findByName(name: string): string | undefined {
    const { siteFiles: folder, config } = this.site;
    const keyOf = (path: string): string => posix.basename(path).normalize('NFC').toLowerCase();
    this.byName ??= new Map(
      config.collections
        .flatMap(({ dir }) => folder.attachments(dir))
        .filter((file) => !MARKDOWN_ENDING.test(file))
        .reverse()
        .map((file) => [keyOf(file), file]),
    );
    return this.byName.get(keyOf(name));
  }

  async publishFile(url: string, search: MediaSearch): Promise<string> {
    if (hasHostOrScheme(url)) return url;
    const found = url.startsWith('/') ? undefined : this.locate(url, search.folders);

    if (found && (await this.isPrivateDocument(found.file, search))) return this.addressByName(url, search);
    return found
      ? (await this.media.publishFile(found.file, search)) + found.suffix.replace(/^\?[^#]*/, '')
      : this.unpublished(url, search);
  }

  async publishPicture(
    url: string,
    alt: string,
    search: MediaSearch,
    preset?: ImagePreset,
  ): Promise<Picture> {
    if (hasHostOrScheme(url)) return { src: url, alt };
    const found = url.startsWith('/') ? undefined : this.locate(url, search.folders);
    if (!found) {
      const src = this.unpublished(url, search);
      const file = `${this.site.config.publicDir}${this.staticPath(url)}`;
      return {
        src,
        alt,
        ...(url.startsWith('/') &&
          this.publicFiles.has(this.staticPath(url).slice(1)) &&
          (await this.media.measurePublicPicture(file, search))),
      };
    }
    const { query, fragment } = splitUrl(found.suffix);
    const picture = await this.media.publishPicture(
      found.file,
      alt,
      search,
      preset ?? this.presetIn(query, search),
    );
    return picture.srcset ? picture : { ...picture, src: picture.src + fragment };
  }

  /** Says why a relative URL names nothing, if the reason is not just that the file is missing. */
  warnIfRefused(url: string, search: MediaSearch): boolean {
    const lookup = this.site.siteFiles.find(posix.join(search.folders[0] ?? '', splitUrl(url).path));
    if (!('refused' in lookup)) return false;
    this.site.problems.push(
      warning(
        search,
        `${quote(decodePath(url))} ${REFUSALS[lookup.refused]}, so it is not published.`,
        'Copy it beside the post.',
      ),
    );
    return true;
  }

  /** A linked `.mdx` or `.html` is published as it is, front matter and all. */
  private async isPrivateDocument(file: string, search: MediaSearch): Promise<boolean> {
    const front = DOCUMENT_ENDING.test(file) && (await readNonPostFrontMatter(file, this.site.siteFiles));
    if (!front || !readPublication(new KeyReader(front, file, []), false).draft) return false;
    const message = `The front matter of ${file} keeps it from the public, so it is not published.`;
    this.site.problems.push(warning(search, message, 'Remove the link, or that key.'));
    return true;
  }

  /** Where a file would be if it lay in `public/`. */
  private addressByName(url: string, { owner = '/' }: MediaSearch): string {
    const path = url.startsWith('/') ? url : encodePath(posix.join(owner, splitUrl(url).path));
    return withBasePath(path, encodePath(this.site.config.basePath));
  }

  private presetIn(query: string, use: MediaReferrer): ImagePreset | undefined {
    const name = new URLSearchParams(query).get('preset');
    const { presets } = this.media;
    if (name === null || Object.hasOwn(presets, name)) return name === null ? undefined : presets[name];
    const mend = didYouMean(closest(name, Object.keys(presets)), 'Add it to "images.presets" in the config.');
    this.site.problems.push(error(use, `There is no image preset ${quote(name)}.`, mend));
    return undefined;
  }

  private staticPath(url: string): string {
    const { basePath } = this.site.config;
    return withBasePath(splitUrl(url).path, basePath).slice(basePath.length);
  }

  private unpublished(url: string, search: MediaSearch): string {
    const { siteFiles: folder, problems } = this.site;
    const { path } = splitUrl(url);
    const isAbsolute = url.startsWith('/');
    const wanted = isAbsolute
      ? `${this.site.config.publicDir}${this.staticPath(url)}`
      : posix.join(search.folders[0] ?? '', path);
    const byUrl = isAbsolute ? this.staticPath(url) : posix.join(search.owner ?? '/', path);
    if (!this.publicFiles.has(byUrl.slice(1)) && (isAbsolute || !this.warnIfRefused(url, search))) {
      const near = closest(posix.basename(wanted), folder.names(posix.dirname(wanted)));
      problems.push(
        warning(
          search,
          `The file ${quote(path)} is missing.`,
          didYouMean(
            near,
            /\{[{%]/.test(path)
              ? "Write its URL without the other tool's tag."
              : `Put it at ${wanted}, or correct the name.`,
          ),
        ),
      );
    }
    return this.addressByName(url, search);
  }
}
