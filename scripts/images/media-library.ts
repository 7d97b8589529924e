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

const IMAGE_ENDING = /\.(?:jpe?g|jpe|jfif?|jif|pjpe?g?|a?png|gif|webp|avifs?|hei[cf]|tiff?|svg)$/i;
const MEDIA_FOLDER = 'media';

const BUILT_IN_PRESETS: Record<string, ImagePreset> = {
  card: { width: 480, height: 360 },
  social: { width: 1200, format: 'jpeg' },
  avatar: { width: 128, height: 128, crop: 'center' },
  logo: { height: 96 },
};

/** Who asks for a file: where a warning points, and which post the file leaves the site with. */
export interface MediaReferrer extends Place {
  owner?: string;
}

/** A file that is published because something refers to it. */
export interface MediaFile {
  path: string;
  recipe: Recipe;
  /** The URL of the post that refers to it. */
  owner?: string;
}

interface Examined extends SourceFile {
  facts?: ImageInfo;
  fault?: string;
}

const FACTS: Memo<Pick<Examined, 'facts' | 'fault'>> = { name: 'picture facts', codec: jsonCodec() };
const CAMERA_DATA: Memo<{ hash: string; stuck?: string; isPhoto?: boolean }> = {
  name: 'camera data',
  codec: jsonCodec(),
};

/** If not, a picture is made when it is asked for, and one that is broken past its header gets no warning. */
export const RENDERS_PICTURES_EAGERLY = defineInput<boolean>({ name: 'pictures first' });

/** Publishes the files that one step refers to, each under a name that changes with its content. */
export class MediaLibrary {
  readonly published: MediaFile[] = [];
  readonly presets: Record<string, ImagePreset>;
  private readonly problems: Problem[];

  constructor(
    private readonly task: Task,
    private readonly folder: SiteFiles,
    private readonly config: Config,
  ) {
    this.presets = { ...BUILT_IN_PRESETS, ...config.images.presets };
    this.problems = task.problems;
  }

  /** Publishes a file as it is, but for a photo's metadata, and gives its URL. */
  async publishFile(file: string, use: MediaReferrer): Promise<string> {
    const original = await this.original(file, use);
    const { facts } = original;
    // These are encoded anew, as their Exif may say which way is up.
    if (!facts?.hasMetadata || facts.keepIntact || !/^(?:jpeg|png|webp|tiff)$/.test(facts.format))
      return this.copy(original, use);
    this.refuseHuge(original, facts, use);
    try {
      return await this.publishGenerated(
        posix.basename(file),
        { kind: 'stripped', file, hash: original.hash, format: facts.format },
        use,
      );
    } catch (cause) {
      if (cause instanceof ProblemError) throw cause;
      // It may have been the machine that failed.
      this.task.isVolatile = true;
      return this.broken(original, reasonOf(cause), use);
    }
  }

  /** Publishes a picture in a few widths, or in the one size of a preset. */
  async publishPicture(
    file: string,
    alt: string,
    use: MediaReferrer,
    preset?: ImagePreset,
  ): Promise<Picture> {
    const original = await this.original(file, use);
    const { facts, fault } = original;
    if (fault !== undefined) return { src: await this.broken(original, fault, use), alt };
    if (!facts || facts.keepIntact)
      return { src: await this.copy(original, use), alt, width: facts?.width, height: facts?.height };
    this.refuseHuge(original, facts, use);
    const { widths, quality } = this.config.images;
    const sizes = preset ? [presetSize(facts, preset)] : responsiveSizes(facts, widths);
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
            use,
          ),
        ),
      );
      const srcset = preset
        ? undefined
        : urls.map((url, index) => `${url} ${sizes[index]?.width ?? 0}w`).join(', ');
      return { src: urls.at(-1) ?? '', alt, srcset, ...sizes.at(-1) };
    } catch (cause) {
      if (cause instanceof ProblemError) throw cause;
      // It may have been the machine that failed.
      this.task.isVolatile = true;
      return { src: await this.broken(original, reasonOf(cause), use), alt };
    }
  }

  /** Measures a picture in `public/`, which is published as it is. */
  async measurePublicPicture(file: string, use: MediaReferrer): Promise<Pick<Picture, 'width' | 'height'>> {
    const { facts } = await this.original(file, use);
    if (facts?.hasLocation)
      this.problems.push(
        warning(
          use,
          `${file} says where it was taken, and is published as it is.`,
          'Move it beside the post, where its camera data is removed.',
        ),
      );
    return { width: facts?.width, height: facts?.height };
  }

  /** Publishes a picture that has to be made. It is named after its recipe, so that its URL is known before its bytes. */
  async publishGenerated(name: string, recipe: Recipe, use: MediaReferrer): Promise<string> {
    const key = keyOfRecipe(recipe);
    if (this.task.read(RENDERS_PICTURES_EAGERLY)) await prepareMedia(this.task, recipe);
    else this.task.keepInCache(PICTURES, key);
    return this.publish(name, key, recipe, use);
  }

  /** Publishes a file with the pixels that it has. A photo whose camera data can't be taken out is not published. */
  private async copy({ file, hash }: SourceFile, use: MediaReferrer): Promise<string> {
    const name = posix.basename(file);
    const found = await this.task.memoize(CAMERA_DATA, hash, async () => {
      const cleaning = (await import('./camera-data/remove.js')).removeCameraData(
        asBuffer(this.folder.read(file)),
      );
      return cleaning && 'cleaned' in cleaning ? { hash: hashOf(cleaning.cleaned) } : { hash, ...cleaning };
    });
    if (found.stuck !== undefined) {
      const fate = found.isPhoto ? 'so it is not published' : 'and it is published as it is';
      const message = `${file} may say where it was taken. That can't be removed, as ${found.stuck}, ${fate}.`;
      this.problems.push(
        warning(use, message, 'Export it without its metadata, or put it in public/ if all may see that.'),
      );
      if (found.isPhoto) return this.urlOf(`${MEDIA_FOLDER}/${name}`);
    }
    return this.publish(name, found.hash, { kind: 'copy', file, hash, isCleaned: found.hash !== hash }, use);
  }

  /** A browser may still show it, so it is published. */
  private broken(original: Examined, reason: string, use: MediaReferrer): Promise<string> {
    const { file } = original;
    this.problems.push(
      /\.hei[cf]$/i.test(file)
        ? warning(use, `${file} is a HEIC picture, which only Safari shows.`, 'Export it as JPEG.')
        : warning(use, `${file} can't be read as a picture: ${reason}.`, 'Export it again, or replace it.'),
    );
    return this.copy(original, use);
  }

  private refuseHuge({ file }: SourceFile, { width, height }: ImageInfo, use: MediaReferrer): void {
    if (width * height <= LIMITS.imagePixels) return;
    fail(
      use,
      `${file} has ${width} × ${height} pixels, and the limit is ${LIMITS.imagePixels / 1e6} million.`,
      'Scale it down.',
    );
  }

  private publish(name: string, hash: string, recipe: Recipe, { owner }: MediaReferrer): string {
    const { name: stem, ext } = posix.parse(name.normalize('NFC'));
    const plain = (text: string): string => text.replace(/[^\p{L}\p{N}\p{M}_.-]+/gu, '-');
    const path = `${MEDIA_FOLDER}/${Array.from(plain(stem)).slice(0, 50).join('')}.${hash.slice(0, 10)}${plain(ext).toLowerCase()}`;
    this.published.push({ path, recipe, owner });
    return this.urlOf(path);
  }

  private urlOf(path: string): string {
    const { site, basePath } = this.config;
    return `${site.mediaUrl?.replace(/\/+$/, '') ?? encodePath(basePath)}/${encodePath(path)}`;
  }

  private async original(file: string, use: MediaReferrer): Promise<Examined> {
    if (this.folder.isLfsPointer(file)) throw new ProblemError(lfsPointerError(file, use));
    const hash = this.folder.hash(file);
    if (!IMAGE_ENDING.test(file)) return { file, hash };
    const ending = posix.extname(file).toLowerCase();
    const examine = async (): Promise<Pick<Examined, 'facts' | 'fault'>> => {
      const bytes = asBuffer(this.folder.read(file));
      return (await import('./transform.js')).inspectImage(bytes).then(
        (facts) => ({ facts }),
        // An SVG with no size of its own is more than sharp can measure, and still a good picture.
        (cause: unknown) => (ending === '.svg' && bytes.includes('<svg') ? {} : { fault: reasonOf(cause) }),
      );
    };
    return {
      ...(await this.task.memoize(FACTS, hash + ending, () => limitConcurrency(examine))),
      file,
      hash,
    };
  }
}
