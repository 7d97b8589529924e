import { posix } from 'node:path';
import type { Picture } from '../../src/model/entry.js';
import { encodePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import type { ImagePreset } from '../config/schema.js';
import type { Cache } from '../files/cache.js';
import type { CacheStage } from '../files/cache-stage.js';
import { hashOf } from '../files/hash.js';
import { codeStamp } from '../files/installation.js';
import type { OutputFile } from '../files/output-file.js';
import { readUnchanged } from '../files/read-unchanged.js';
import type { SiteFolder } from '../files/site-folder.js';
import { LIMITS } from '../problems/limits.js';
import { fail, type Place, type Problem, ProblemError, reasonOf, warning } from '../problems/problem.js';
import { presetSize, responsiveSizes } from './sizes.js';
import type { ImageFacts, Variant } from './transform.js';

const IMAGE_ENDING = /\.(?:jpe?g|png|gif|webp|avif|tiff?|svg)$/i;
const MEDIA_FOLDER = 'media';

const BUILT_IN_PRESETS: Record<string, ImagePreset> = {
  card: { width: 480, height: 360, crop: 'center' },
  social: { width: 1200, format: 'jpeg' },
  avatar: { width: 128, height: 128, crop: 'center' },
  logo: { height: 96 },
};

/** Who asks for a file: where a warning points, and which post the file leaves the site with. */
export interface MediaUse extends Place {
  owner?: string;
}

interface Original {
  file: string;
  hash: string;
  facts?: ImageFacts;
  fault?: string;
}

/** Publishes the files that posts refer to, each under a name made of its content. */
export class MediaLibrary {
  readonly presets: Record<string, ImagePreset>;
  private readonly published = new Map<string, OutputFile>();
  private readonly sharedPaths = new Set<string>();
  private readonly originals = new Map<string, Promise<Original>>();
  private readonly results = new Map<string, Promise<string>>();
  private readonly stage: CacheStage;
  private readonly stamp = codeStamp();

  constructor(
    private readonly folder: SiteFolder,
    private readonly config: Config,
    cache: Cache,
    private readonly problems: Problem[],
  ) {
    this.presets = { ...BUILT_IN_PRESETS, ...config.images.presets };
    this.stage = cache.stage('images');
  }

  files(): OutputFile[] {
    return [...this.published.values()].map((file) => ({
      ...file,
      owners: this.sharedPaths.has(file.path) ? undefined : [...new Set(file.owners)].sort(),
    }));
  }

  /** Publishes a file as it is, but for a photo's metadata, and gives its URL. */
  async file(file: string, use: MediaUse): Promise<string> {
    const original = await this.original(file);
    const { facts } = original;
    if (!facts?.hasMetadata || facts.keepIntact) return this.copy(original, use);
    this.refuseHuge(original, facts, use);
    try {
      return await this.generate(posix.basename(file), [original.hash, 'stripped'], use, async () =>
        (await import('./transform.js')).stripMetadata(this.read(file), facts.format),
      );
    } catch (cause) {
      if (cause instanceof ProblemError) throw cause;
      return this.broken(original, reasonOf(cause), use);
    }
  }

  /** Publishes a picture in a few widths, or in the one size of a preset. */
  async picture(file: string, alt: string, use: MediaUse, preset?: ImagePreset): Promise<Picture> {
    const original = await this.original(file);
    const { facts, fault } = original;
    if (fault !== undefined) return { src: this.broken(original, fault, use), alt };
    if (!facts || facts.keepIntact)
      return { src: this.copy(original, use), alt, width: facts?.width, height: facts?.height };
    this.refuseHuge(original, facts, use);
    const { widths, quality } = this.config.images;
    const sizes = preset ? [presetSize(facts, preset)] : responsiveSizes(facts, widths);
    try {
      const urls = await Promise.all(
        sizes.map((size) =>
          this.variant(
            original,
            {
              ...size,
              crop: preset?.crop,
              format: preset?.format ?? 'webp',
              quality: preset?.quality ?? quality,
            },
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
      return { src: this.broken(original, reasonOf(cause), use), alt };
    }
  }

  /** Measures a picture that is published some other way. */
  async size(file: string): Promise<Pick<Picture, 'width' | 'height'>> {
    const { facts } = await this.original(file);
    return { width: facts?.width, height: facts?.height };
  }

  /** Publishes what `make` gives, which is called only if the cache has nothing for these inputs. */
  async generate(
    name: string,
    inputs: string[],
    use: MediaUse,
    make: () => Promise<Uint8Array>,
  ): Promise<string> {
    const key = hashOf(this.stamp, ...inputs);
    const read = (): Promise<Uint8Array> => this.stage.bytes(key, make);
    this.stage.keep(key);
    // The hash is cached apart, so that an unchanged build need not read the picture.
    const result =
      this.results.get(key) ?? this.stage.json(hashOf(key, 'hash'), async () => hashOf(await read()));
    this.results.set(key, result);
    return this.publish(name, await result, use, read);
  }

  private variant({ file, hash }: Original, variant: Variant, use: MediaUse): Promise<string> {
    const name = `${posix.parse(file).name}-${variant.width ?? 0}.${variant.format.replace('jpeg', 'jpg')}`;
    return this.generate(name, [hash, JSON.stringify(variant)], use, async () =>
      (await import('./transform.js')).resize(this.read(file), variant),
    );
  }

  private copy({ file, hash }: Original, use: MediaUse): string {
    return this.publish(posix.basename(file), hash, use, () => this.read(file));
  }

  /** A browser may still show it, so it is published as it is, unless that could give away a location. */
  private broken(original: Original, reason: string, use: MediaUse): string {
    this.problems.push(
      warning(
        use,
        `${original.file} can't be read as a picture: ${reason}.`,
        'Export it again, or replace it.',
      ),
    );
    return original.facts?.hasMetadata
      ? this.urlOf(`${MEDIA_FOLDER}/${posix.basename(original.file)}`)
      : this.copy(original, use);
  }

  private refuseHuge({ file }: Original, { width, height }: ImageFacts, use: MediaUse): void {
    if (width * height <= LIMITS.imagePixels) return;
    fail(
      use,
      `${file} has ${width} × ${height} pixels, and the limit is ${LIMITS.imagePixels / 1e6} million.`,
      'Scale it down.',
    );
  }

  private publish(name: string, hash: string, { owner }: MediaUse, read: OutputFile['read']): string {
    const { name: stem, ext } = posix.parse(name.normalize('NFC'));
    const plain = (text: string): string => text.replace(/[^\p{L}\p{N}\p{M}_.-]+/gu, '-');
    const path = `${MEDIA_FOLDER}/${Array.from(plain(stem)).slice(0, 50).join('')}.${hash.slice(0, 10)}${plain(ext).toLowerCase()}`;
    const file = this.published.get(path) ?? { path, hash, read, immutable: true, owners: [] };
    this.published.set(path, file);
    if (owner === undefined) this.sharedPaths.add(path);
    else file.owners?.push(owner);
    return this.urlOf(path);
  }

  private urlOf(path: string): string {
    const { site, basePath } = this.config;
    return `${site.mediaUrl?.replace(/\/+$/, '') ?? encodePath(basePath)}/${encodePath(path)}`;
  }

  private read(file: string): Buffer {
    return readUnchanged(this.folder.root, file, this.folder.hash(file));
  }

  private original(file: string): Promise<Original> {
    const original = this.originals.get(file) ?? this.examine(file);
    this.originals.set(file, original);
    return original;
  }

  private async examine(file: string): Promise<Original> {
    const hash = this.folder.hash(file);
    if (!IMAGE_ENDING.test(file)) return { file, hash };
    const ending = posix.extname(file).toLowerCase();
    const key = hashOf(this.stamp, hash, ending, 'facts');
    const findings = await this.stage.json<Partial<Original>>(key, async () => {
      const bytes = this.read(file);
      return (await import('./transform.js')).inspect(bytes).then(
        (facts) => ({ facts }),
        // An SVG with no size of its own is more than sharp can measure, and still a good picture.
        (cause: unknown) => (ending === '.svg' && bytes.includes('<svg') ? {} : { fault: reasonOf(cause) }),
      );
    });
    return { ...findings, file, hash };
  }
}
