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
import { splitUrl, TEMPLATE_TAG, withBasePath } from '../local-url.js';

export interface MediaSearch extends MediaReferrer {
  /** The folders in which a relative URL is looked for, in order. */
  folders: string[];
}

const REFUSAL_REASONS = {
  outside: 'lies outside the site',
  dotfile: 'is a dotfile, or lies in a dot folder',
};

function attachmentKey(path: string): string {
  return posix.basename(path).normalize('NFC').toLowerCase();
}

/** Finds the file that a URL names, and publishes it. A file that can't be found gets a warning. */
export class MediaFinder {
  private attachmentsByName?: Map<string, string>;

  readonly media: MediaLibrary;

  private constructor(
    private readonly context: SiteContext,
    readonly publicFiles: ReadonlySet<string>,
  ) {
    this.media = new MediaLibrary(context.task, context.siteFiles, context.config);
  }

  static async open(context: SiteContext): Promise<MediaFinder> {
    return new MediaFinder(context, await context.task.get(PUBLIC_FILES));
  }

  /** Finds the file that a relative URL names, if it may be published. Markdown may not, as it could be a draft. */
  locate(url: string, folders: string[]): { file: string; suffix: string } | undefined {
    const { path, query, fragment } = splitUrl(url);
    const candidates = [{ name: path, suffix: query + fragment }];
    // `#`, `?` and `%` may also be characters of the file's name.
    if (path !== url) candidates.push({ name: decodePath(url), suffix: '' }, { name: url, suffix: '' });
    for (const folder of folders) {
      for (const { name, suffix } of candidates) {
        const lookup = this.context.siteFiles.find(posix.join(folder, name));
        if ('found' in lookup && !MARKDOWN_ENDING.test(lookup.found)) return { file: lookup.found, suffix };
      }
    }
    return undefined;
  }

  /** Finds a file anywhere in the collections' folders, as Obsidian finds an attachment. The first match wins. */
  findByName(name: string): string | undefined {
    const { siteFiles, config } = this.context;
    this.attachmentsByName ??= new Map(
      config.collections
        .flatMap(({ dir }) => siteFiles.attachments(dir))
        .filter((file) => !MARKDOWN_ENDING.test(file))
        .reverse()
        .map((file) => [attachmentKey(file), file]),
    );
    return this.attachmentsByName.get(attachmentKey(name));
  }

  /** @returns the URL to link to. */
  async publishFile(url: string, search: MediaSearch): Promise<string> {
    if (hasHostOrScheme(url)) return url;
    const found = url.startsWith('/') ? undefined : this.locate(url, search.folders);
    if (!found) {
      this.warnIfMissing(url, search);
      return this.publicHref(url, search);
    }
    if (await this.warnIfPrivate(found.file, search)) return this.publicHref(url, search);
    const fragment = found.suffix.replace(/^\?[^#]*/, '');
    return (await this.media.publishFile(found.file, search)) + fragment;
  }

  async publishPicture(
    url: string,
    alt: string,
    search: MediaSearch,
    preset?: ImagePreset,
  ): Promise<Picture> {
    if (hasHostOrScheme(url)) return { src: url, alt };
    const found = url.startsWith('/') ? undefined : this.locate(url, search.folders);
    if (!found) return this.publicPicture(url, alt, search);
    const { query, fragment } = splitUrl(found.suffix);
    const chosenPreset = preset ?? this.readPreset(query, search);
    const picture = await this.media.publishPicture(found.file, alt, search, chosenPreset);
    return picture.srcset ? picture : { ...picture, src: picture.src + fragment };
  }

  /**
   * Warns if a relative URL names a file that may not be published.
   * @returns false if the file is merely missing.
   */
  warnIfRefused(url: string, search: MediaSearch): boolean {
    const lookup = this.context.siteFiles.find(posix.join(search.folders[0] ?? '', splitUrl(url).path));
    if (!('refused' in lookup)) return false;
    const message = `${quote(decodePath(url))} ${REFUSAL_REASONS[lookup.refused]}, so it is not published.`;
    this.context.problems.push(warning(search, message, 'Copy it beside the post.'));
    return true;
  }

  /**
   * A linked `.mdx` or `.html` file is published as it is, front matter and all, so a draft must be kept back.
   * @returns true if the file is such a draft.
   */
  private async warnIfPrivate(file: string, search: MediaSearch): Promise<boolean> {
    if (!DOCUMENT_ENDING.test(file)) return false;
    const frontMatter = await readNonPostFrontMatter(file, this.context.siteFiles);
    if (!frontMatter || !readPublication(new KeyReader(frontMatter, file, []), false).draft) return false;
    const message = `The front matter of ${file} keeps it from the public, so it is not published.`;
    this.context.problems.push(warning(search, message, 'Remove the link, or that key.'));
    return true;
  }

  /** A picture that is not beside the post is expected in `public/`, where it is measured but not resized. */
  private async publicPicture(url: string, alt: string, search: MediaSearch): Promise<Picture> {
    this.warnIfMissing(url, search);
    const src = this.publicHref(url, search);
    const path = this.pathWithoutBase(url);
    if (!url.startsWith('/') || !this.publicFiles.has(path.slice(1))) return { src, alt };
    const size = await this.media.measurePublicPicture(this.context.config.publicDir + path, search);
    return { src, alt, ...size };
  }

  /** The URL that the file has if it lies in `public/`. */
  private publicHref(url: string, { owner = '/' }: MediaSearch): string {
    const path = url.startsWith('/') ? url : encodePath(posix.join(owner, splitUrl(url).path));
    return withBasePath(path, encodePath(this.context.config.basePath));
  }

  /** Finds the preset that a query such as `?preset=card` names. */
  private readPreset(query: string, referrer: MediaReferrer): ImagePreset | undefined {
    const name = new URLSearchParams(query).get('preset');
    if (name === null) return undefined;
    const { presets } = this.media;
    if (Object.hasOwn(presets, name)) return presets[name];
    const hint = didYouMean(closest(name, Object.keys(presets)), 'Add it to "images.presets" in the config.');
    this.context.problems.push(error(referrer, `There is no image preset ${quote(name)}.`, hint));
    return undefined;
  }

  private pathWithoutBase(url: string): string {
    const { basePath } = this.context.config;
    return withBasePath(splitUrl(url).path, basePath).slice(basePath.length);
  }

  /** Warns of a file that was not found beside the post, unless `public/` has it. */
  private warnIfMissing(url: string, search: MediaSearch): void {
    const { siteFiles, config, problems } = this.context;
    const { path } = splitUrl(url);
    const isAbsolute = url.startsWith('/');
    const publicPath = isAbsolute ? this.pathWithoutBase(url) : posix.join(search.owner ?? '/', path);
    if (this.publicFiles.has(publicPath.slice(1))) return;
    if (!isAbsolute && this.warnIfRefused(url, search)) return;

    const expectedFile = isAbsolute
      ? config.publicDir + publicPath
      : posix.join(search.folders[0] ?? '', path);
    const similarName = closest(posix.basename(expectedFile), siteFiles.names(posix.dirname(expectedFile)));
    const hint = TEMPLATE_TAG.test(path)
      ? "Write its URL without the other tool's tag."
      : `Put it at ${expectedFile}, or correct the name.`;
    problems.push(warning(search, `The file ${quote(path)} is missing.`, didYouMean(similarName, hint)));
  }
}
