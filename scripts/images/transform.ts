import sharp, { type Sharp } from 'sharp';
import type { ImagePreset } from '../config/schema/images.js';
import { LIMITS } from '../problems/limits.js';

export type Format = NonNullable<ImagePreset['format']>;

export interface ImageInfo {
  /** As it is shown, after camera rotation. */
  width: number;
  height: number;
  format: string;
  /** An SVG or an animation, which resizing would spoil. */
  keepIntact: boolean;
  /** It may say where it was taken. */
  hasMetadata: boolean;
  /** It does say so. */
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
  const control = bytes.indexOf('acTL');
  return control >= 0 && control < bytes.indexOf('IDAT');
}

/** Nor can it read an animated AVIF, whose size is in its first track's header. */
function animatedAvif(bytes: Buffer): ImageInfo | undefined {
  const brands = bytes.length > 12 ? bytes.toString('latin1', 4, Math.min(64, bytes.readUInt32BE(0))) : '';
  const header = /^ftyp.*avis/s.test(brands) ? bytes.indexOf('tkhd') - 4 : -1;
  if (header < 0) return undefined;
  const end = header + bytes.readUInt32BE(header);
  const width = bytes.readUInt16BE(end - 8);
  const height = bytes.readUInt16BE(end - 4);
  return { width, height, format: 'avif', keepIntact: true, hasMetadata: false };
}

/** Exif's entry for the place: its number, its type and a count of one, in either byte order. */
const GPS_ENTRIES = ['8825000400000001', '2588040001000000'];

export async function inspectImage(bytes: Buffer): Promise<ImageInfo> {
  const animation = animatedAvif(bytes);
  if (animation) return animation;
  const {
    autoOrient,
    format,
    pages = 1,
    exif,
    xmp,
    iptc,
  } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const animated =
    (pages > 1 && (format === 'gif' || format === 'webp')) || (format === 'png' && isAnimatedPng(bytes));
  return {
    ...autoOrient,
    format,
    keepIntact: format === 'svg' || animated,
    // libvips does not hand over a TIFF's own tags.
    hasMetadata: Boolean(exif ?? xmp ?? iptc) || format === 'tiff',
    hasLocation: GPS_ENTRIES.some((entry) => exif?.includes(entry, 0, 'hex')) || xmp?.includes('GPSLatitude'),
  };
}

/** WebP's effort 2 is half the work of its usual 4, for 3% more bytes; but for a quarter more where there is transparency. */
function webpEffort(pixels: Uint8Array, channels: number): number {
  if (channels % 2 === 0)
    for (let at = channels - 1; at < pixels.length; at += channels) if (pixels[at] !== 255) return 4;
  return 2;
}

/** Effort 2 is wasteful on the dense detail of a small picture, where more costs little. */
const SMALL_WIDTH = 480;

function encode(image: Sharp, { format, quality, width = 0 }: Variant, least = 2): Promise<Buffer> {
  const effort = Math.max(least, width <= SMALL_WIDTH ? 3 : 0);
  if (format === 'webp') return image.webp({ quality, effort }).toBuffer();
  if (format === 'jpeg') return image.flatten({ background: '#ffffff' }).jpeg({ quality }).toBuffer();
  return image.toFormat(format, format === 'png' ? {} : { quality }).toBuffer();
}

const scaled = (image: Sharp, { width, height, crop }: Variant): Sharp =>
  image.resize({ width, height, fit: crop ? 'cover' : 'fill', position: crop });

/**
 * Decodes a picture once, at the largest size, and makes the others from that. sharp drops all metadata.
 * @param variants the smallest first.
 */
export async function resize(bytes: Uint8Array, variants: Variant[]): Promise<Buffer[]> {
  const largest = variants.at(-1) as Variant;
  const image = scaled(open(bytes).autoOrient(), largest);
  if (variants.length === 1 && largest.format !== 'webp') return [await encode(image, largest)];
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  const effort = webpEffort(data, info.channels);
  return Promise.all(
    variants.map((variant) => encode(scaled(sharp(data, { raw }), variant), variant, effort)),
  );
}

/** The same picture in the same format, upright and without its metadata. */
export async function stripMetadata(bytes: Uint8Array, format: string): Promise<Buffer> {
  if (format === 'tiff')
    return open(bytes, -1).autoOrient().keepIccProfile().tiff({ compression: 'lzw' }).toBuffer();
  const image = open(bytes).autoOrient().keepIccProfile();
  return (
    format === 'jpeg' || format === 'webp' ? image.toFormat(format, { quality: 92 }) : image
  ).toBuffer();
}
