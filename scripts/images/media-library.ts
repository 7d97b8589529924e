import { posix } from 'node:path';
import type { Picture } from '../../src/model/entry.js';
import { encodePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import type { ImagePreset } from '../config/schema/images.js';
import { asBuffer, jsonCodec } from '../engine/codecs.js';
import { hashOf } from '../disk/hash.js';
import { defineInput, type Memo, type Task } from '../engine/step.js';
import { LIMITS } from '../problems/limits.js';
import { fail, type Place, type Problem, ProblemError, reasonOf, warning } from '../problems/problem.js';
import { lfsPointerError } from '../sources/lfs-pointer.js';
import type { SiteFiles } from '../sources/site-files.js';
import {
  limitConcurrency,
  keyOfRecipe,
  type SourceFile,
  PICTURES,
  prepareMedia,
  type Recipe,
} from './recipes.js';
import { presetSize, responsiveSizes } from './sizes.js';
import type { ImageInfo } from './transform.js';

const JPEG_EXTENSIONS = 'jpe?g|jpe|jfif?|jif|pjpe?g?';
const OTHER_EXTENSIONS = 'a?png|gif|webp|avifs?|hei[cf]|tiff?|svg';
const IMAGE_EXTENSION = new RegExp(String.raw`\.(?:${JPEG_EXTENSIONS}|${OTHER_EXTENSIONS})$`, 'i');
/** To lose their metadata, pictures of these formats are encoded again, as their Exif may say which way is up. */
const REENCODED_FORMAT = /^(?:jpeg|png|webp|tiff)$/;
const MAX_NAME_LENGTH = 50;
const MEDIA_FOLDER = 'media';

const BUILT_IN_PRESETS: Record<string, ImagePreset> = {
  card: { width: 480, height: 360 },
  social: { width: 1200, format: 'jpeg' },
  avatar: { width: 128, height: 128, crop: 'center' },
  logo: { height: 96 },
};

/** The place that refers to a file. Warnings about the file point there. */
export interface MediaReferrer extends Place {
  /** The URL of the post that refers to the file. The file leaves the site together with that post. */
  owner?: string;
}

/** A file that is published because something refers to it. */
export interface MediaFile {
  path: string;
  recipe: Recipe;
  /** The URL of the post that refers to it. */
  owner?: string;
}

/** What reading a picture's header gave. Both are missing for a file that is no picture, or an SVG with no size. */
interface Inspection {
  info?: ImageInfo;
  readError?: string;
}

interface InspectedFile extends SourceFile, Inspection {}

interface CameraDataCheck {
  /** The hash of the file once its camera data is removed. */
  hash: string;
  failureReason?: string;
  isPhoto?: boolean;
}

const INSPECTIONS: Memo<Inspection> = { name: 'picture info', codec: jsonCodec() };
const CAMERA_DATA_CHECKS: Memo<CameraDataCheck> = { name: 'camera data check', codec: jsonCodec() };

const toSafeName = (text: string): string => text.replace(/[^\p{L}\p{N}\p{M}_.-]+/gu, '-');

/**
 * If false, a picture is rendered only when its bytes are requested. A picture that is broken past its header then
 * gets no warning.
 */
export const RENDERS_PICTURES_EAGERLY = defineInput<boolean>({ name: 'pictures first' });

/** Publishes the files that one step refers to, each under a name that changes with its content. */
export class MediaLibrary {
  readonly published: MediaFile[] = [];
  readonly presets: Record<string, ImagePreset>;
  private readonly problems: Problem[];

  constructor(
    private readonly task: Task,
    private readonly siteFiles: SiteFiles,
    private readonly config: Config,
  ) {
    this.presets = { ...BUILT_IN_PRESETS, ...config.images.presets };
    this.problems = task.problems;
  }

  /** Publishes a file unchanged, except that a photo loses its metadata. Returns its URL. */
  async publishFile(file: string, referrer: MediaReferrer): Promise<string> {
    const original = await this.inspect(file, referrer);
    const { info } = original;
    if (!info?.hasMetadata || info.keepIntact || !REENCODED_FORMAT.test(info.format)) {
      return this.publishCopy(original, referrer);
    }
    this.checkPixelLimit(file, info, referrer);
    const recipe: Recipe = { kind: 'stripped', file, hash: original.hash, format: info.format };
    try {
      return await this.publishGenerated(posix.basename(file), recipe, referrer);
    } catch (cause) {
      return this.recoverFromRenderError(original, cause, referrer);
    }
  }

  /** Publishes a picture in a few widths, or in the one size of a preset. */
  async publishPicture(
    file: string,
    alt: string,
    referrer: MediaReferrer,
    preset?: ImagePreset,
  ): Promise<Picture> {
    const original = await this.inspect(file, referrer);
    const { info, readError } = original;
    if (readError !== undefined) {
      return { src: await this.publishUnreadable(original, readError, referrer), alt };
    }
    if (!info || info.keepIntact) {
      const src = await this.publishCopy(original, referrer);
      return { src, alt, width: info?.width, height: info?.height };
    }
    this.checkPixelLimit(file, info, referrer);
    const { widths, quality } = this.config.images;
    const sizes = preset ? [presetSize(info, preset)] : responsiveSizes(info, widths);
    const format = preset?.format ?? 'webp';
    const variants = sizes.map((size) => ({
      ...size,
      crop: preset?.crop,
      format,
      quality: preset?.quality ?? quality,
    }));
    try {
      const urls = await Promise.all(
        sizes.map(({ width }, index) =>
          this.publishGenerated(
            `${posix.parse(file).name}-${width}.${format.replace('jpeg', 'jpg')}`,
            { kind: 'resized', file, hash: original.hash, variants, index },
            referrer,
          ),
        ),
      );
      const srcset = preset
        ? undefined
        : urls.map((url, index) => `${url} ${sizes[index]?.width ?? 0}w`).join(', ');
      return { src: urls.at(-1) ?? '', alt, srcset, ...sizes.at(-1) };
    } catch (cause) {
      return { src: await this.recoverFromRenderError(original, cause, referrer), alt };
    }
  }

  /** Measures a picture in `public/`, which is published as it is. */
  async measurePublicPicture(
    file: string,
    referrer: MediaReferrer,
  ): Promise<Pick<Picture, 'width' | 'height'>> {
    const { info } = await this.inspect(file, referrer);
    if (info?.hasLocation)
      this.problems.push(
        warning(
          referrer,
          `${file} says where it was taken, and is published as it is.`,
          'Move it beside the post, where its camera data is removed.',
        ),
      );
    return { width: info?.width, height: info?.height };
  }

  /** Publishes a picture that has to be rendered. Its name comes from its recipe, so its URL is known before its bytes. */
  async publishGenerated(name: string, recipe: Recipe, referrer: MediaReferrer): Promise<string> {
    const key = keyOfRecipe(recipe);
    if (this.task.read(RENDERS_PICTURES_EAGERLY)) await prepareMedia(this.task, recipe);
    else this.task.keepInCache(PICTURES, key);
    return this.publish(name, key, recipe, referrer);
  }

  /** Publishes a file without encoding it again. A photo whose camera data can't be removed is not published. */
  private async publishCopy({ file, hash }: SourceFile, referrer: MediaReferrer): Promise<string> {
    const name = posix.basename(file);
    const check = await this.task.memoize(CAMERA_DATA_CHECKS, hash, async () => {
      const { removeCameraData } = await import('./camera-data/remove.js');
      const result = removeCameraData(asBuffer(this.siteFiles.read(file)));
      return result && 'cleaned' in result ? { hash: hashOf(result.cleaned) } : { hash, ...result };
    });
    if (check.failureReason !== undefined) {
      const outcome = check.isPhoto ? 'so it is not published' : 'and it is published as it is';
      const message = `${file} may say where it was taken. That can't be removed, as ${check.failureReason}, ${outcome}.`;
      this.problems.push(
        warning(
          referrer,
          message,
          'Export it without its metadata, or put it in public/ if all may see that.',
        ),
      );
      if (check.isPhoto) return this.urlOf(`${MEDIA_FOLDER}/${name}`);
    }
    const recipe: Recipe = { kind: 'copy', file, hash, isCleaned: check.hash !== hash };
    return this.publish(name, check.hash, recipe, referrer);
  }

  private recoverFromRenderError(
    original: SourceFile,
    cause: unknown,
    referrer: MediaReferrer,
  ): Promise<string> {
    if (cause instanceof ProblemError) throw cause;
    // The fault may lie with the machine and not with the picture, so this result must not be cached.
    this.task.isVolatile = true;
    return this.publishUnreadable(original, reasonOf(cause), referrer);
  }

  /** A picture that sharp can't read is published with a warning, because a browser may still show it. */
  private publishUnreadable(original: SourceFile, reason: string, referrer: MediaReferrer): Promise<string> {
    const { file } = original;
    this.problems.push(
      /\.hei[cf]$/i.test(file)
        ? warning(referrer, `${file} is a HEIC picture, which only Safari shows.`, 'Export it as JPEG.')
        : warning(
            referrer,
            `${file} can't be read as a picture: ${reason}.`,
            'Export it again, or replace it.',
          ),
    );
    return this.publishCopy(original, referrer);
  }

  private checkPixelLimit(file: string, { width, height }: ImageInfo, referrer: MediaReferrer): void {
    if (width * height <= LIMITS.imagePixels) return;
    fail(
      referrer,
      `${file} has ${width} × ${height} pixels, and the limit is ${LIMITS.imagePixels / 1e6} million.`,
      'Scale it down.',
    );
  }

  private publish(name: string, hash: string, recipe: Recipe, { owner }: MediaReferrer): string {
    const { name: stem, ext } = posix.parse(name.normalize('NFC'));
    const shortStem = Array.from(toSafeName(stem)).slice(0, MAX_NAME_LENGTH).join('');
    const path = `${MEDIA_FOLDER}/${shortStem}.${hash.slice(0, 10)}${toSafeName(ext).toLowerCase()}`;
    this.published.push({ path, recipe, owner });
    return this.urlOf(path);
  }

  private urlOf(path: string): string {
    const { site, basePath } = this.config;
    return `${site.mediaUrl?.replace(/\/+$/, '') ?? encodePath(basePath)}/${encodePath(path)}`;
  }

  private async inspect(file: string, referrer: MediaReferrer): Promise<InspectedFile> {
    if (this.siteFiles.isLfsPointer(file)) throw new ProblemError(lfsPointerError(file, referrer));
    const hash = this.siteFiles.hash(file);
    if (!IMAGE_EXTENSION.test(file)) return { file, hash };
    const extension = posix.extname(file).toLowerCase();
    const inspection = await this.task.memoize(INSPECTIONS, hash + extension, () =>
      limitConcurrency(() => this.readHeader(file, extension)),
    );
    return { ...inspection, file, hash };
  }

  private async readHeader(file: string, extension: string): Promise<Inspection> {
    const bytes = asBuffer(this.siteFiles.read(file));
    const { inspectImage } = await import('./transform.js');
    try {
      return { info: await inspectImage(bytes) };
    } catch (cause) {
      // sharp can't measure an SVG that has no size of its own, but it is a valid picture.
      const isSvg = extension === '.svg' && bytes.includes('<svg');
      return isSvg ? {} : { readError: reasonOf(cause) };
    }
  }
}
