import sharp, { type Sharp } from 'sharp';
import type { ImagePreset } from '../config/schema/images.js';
import { LIMITS } from '../problems/limits.js';

export type Format = NonNullable<ImagePreset['format']>;

export interface ImageInfo {
  /** The width and height are those after the camera's rotation has been applied. */
  width: number;
  height: number;
  format: string;
  /** True for an SVG or an animation, which resizing would spoil. */
  keepIntact: boolean;
  /** True if it has metadata, which may say where it was taken. */
  hasMetadata: boolean;
  /** True if its metadata is known to hold a location. */
  hasLocation?: boolean;
}

export interface Variant extends ImagePreset {
  format: Format;
}

function open(bytes: Uint8Array, pages = 1): Sharp {
  return sharp(bytes, { pages, limitInputPixels: LIMITS.imagePixels, failOn: 'error' });
}

/** libvips reads only the first frame of an animated PNG, and does not say that there are more. */
function isAnimatedPng(bytes: Buffer): boolean {
  const animationChunk = bytes.indexOf('acTL');
  return animationChunk >= 0 && animationChunk < bytes.indexOf('IDAT');
}

/** libvips can't read an animated AVIF, so its size is taken from the header of its first track. */
function inspectAnimatedAvif(bytes: Buffer): ImageInfo | undefined {
  const brands = bytes.length > 12 ? bytes.toString('latin1', 4, Math.min(64, bytes.readUInt32BE(0))) : '';
  const header = /^ftyp.*avis/s.test(brands) ? bytes.indexOf('tkhd') - 4 : -1;
  if (header < 0) return undefined;
  const end = header + bytes.readUInt32BE(header);
  const width = bytes.readUInt16BE(end - 8);
  const height = bytes.readUInt16BE(end - 4);
  return { width, height, format: 'avif', keepIntact: true, hasMetadata: false };
}

/** The bytes that start Exif's GPS entry (its tag, its type and a count of one), in both byte orders. */
const GPS_ENTRIES = ['8825000400000001', '2588040001000000'];

export async function inspectImage(bytes: Buffer): Promise<ImageInfo> {
  const animation = inspectAnimatedAvif(bytes);
  if (animation) return animation;
  const {
    autoOrient,
    format,
    pages = 1,
    exif,
    xmp,
    iptc,
  } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const isAnimated =
    (pages > 1 && (format === 'gif' || format === 'webp')) || (format === 'png' && isAnimatedPng(bytes));
  return {
    ...autoOrient,
    format,
    keepIntact: format === 'svg' || isAnimated,
    // libvips does not report a TIFF's own tags, so any TIFF may have metadata.
    hasMetadata: Boolean(exif ?? xmp ?? iptc) || format === 'tiff',
    hasLocation: GPS_ENTRIES.some((entry) => exif?.includes(entry, 0, 'hex')) || xmp?.includes('GPSLatitude'),
  };
}

function hasTransparency(pixels: Uint8Array, channels: number): boolean {
  const hasAlphaChannel = channels % 2 === 0;
  if (!hasAlphaChannel) return false;
  for (let offset = channels - 1; offset < pixels.length; offset += channels) {
    if (pixels[offset] !== 255) return true;
  }
  return false;
}

/**
 * WebP's effort 2 takes half the time of the default, 4, and gives files that are 3% larger. With transparency they
 * are a quarter larger, so such pictures get the default.
 */
function webpEffort(pixels: Uint8Array, channels: number): number {
  return hasTransparency(pixels, channels) ? 4 : 2;
}

/** Small pictures get effort 3. Their detail is dense, which effort 2 compresses badly, and they take little time. */
const MAX_SMALL_WIDTH = 480;

function encode(image: Sharp, { format, quality, width = 0 }: Variant, minEffort = 2): Promise<Buffer> {
  const effort = Math.max(minEffort, width <= MAX_SMALL_WIDTH ? 3 : 0);
  if (format === 'webp') return image.webp({ quality, effort }).toBuffer();
  if (format === 'jpeg') return image.flatten({ background: '#ffffff' }).jpeg({ quality }).toBuffer();
  return image.toFormat(format, format === 'png' ? {} : { quality }).toBuffer();
}

const scaleTo = (image: Sharp, { width, height, crop }: Variant): Sharp =>
  image.resize({ width, height, fit: crop ? 'cover' : 'fill', position: crop });

/**
 * Decodes a picture once, at the largest size, and makes the others from that. sharp drops all metadata.
 * @param variants must be sorted with the smallest first.
 */
export async function resize(bytes: Uint8Array, variants: Variant[]): Promise<Buffer[]> {
  const largest = variants.at(-1) as Variant;
  const image = scaleTo(open(bytes).autoOrient(), largest);
  if (variants.length === 1 && largest.format !== 'webp') return [await encode(image, largest)];
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  const effort = webpEffort(data, info.channels);
  return Promise.all(
    variants.map((variant) => encode(scaleTo(sharp(data, { raw }), variant), variant, effort)),
  );
}

/** Encodes a picture again in the same format, upright and without its metadata. */
export async function stripMetadata(bytes: Uint8Array, format: string): Promise<Buffer> {
  if (format === 'tiff')
    return open(bytes, -1).autoOrient().keepIccProfile().tiff({ compression: 'lzw' }).toBuffer();
  const image = open(bytes).autoOrient().keepIccProfile();
  if (format === 'jpeg' || format === 'webp') return image.toFormat(format, { quality: 92 }).toBuffer();
  return image.toBuffer();
}
