import { reasonOf } from '../../problems/problem.js';
import { clearBoxes } from './boxes.js';
import { clearGif, clearJpeg, clearPng, clearWebp } from './chunks.js';

/** By a file's first bytes, whatever its name. */
const CLEANERS: [start: RegExp, clear: (bytes: Buffer) => Buffer][] = [
  [/^\xff\xd8\xff/, clearJpeg],
  [/^\x89PNG/, clearPng],
  [/^GIF8[79]a/, clearGif],
  [/^RIFF[^]{4}WEBP/, clearWebp],
  [/^[^]{4}(?:ftyp(?!crx)|JXL |moov|wide|mdat)/, clearBoxes],
];
/** TIFF, which most cameras' raw files are too, and the raw files that are not. */
const RAW_PHOTO = /^(?:II[*+U]\0|MM\0[*+]|IIR[OS]|FUJIFILM|FOVb|[^]{4}ftypcrx)/;
/** Exif and XMP within a PDF or a Photoshop file, and a film's place in Matroska. */
const TRACES = ['Exif\0\0MM\0*', 'Exif\0\0II*\0', 'GPSLatitude', 'LOCATION\x44\x87', '8BIM\x04\x22'];
const tracesIn = (bytes: Buffer): boolean => TRACES.some((trace) => bytes.includes(trace, 0, 'latin1'));

/** A photo in a `data:` URL, as an SVG or a page may have it. */
function embedsTraces(bytes: Buffer): boolean {
  for (let at = 0; (at = bytes.indexOf('base64,/9j/', at + 1)) > 0;)
    if (
      tracesIn(
        Buffer.from(bytes.toString('latin1', at + 7, at + 100_000).split(/["')]/, 1)[0] ?? '', 'base64'),
      )
    )
      return true;
  return false;
}

/** Whether the cover picture of a sound has camera data. Ogg holds that picture as base64. */
export function hasCoverWithCameraData(bytes: Buffer): boolean {
  const comment = 'METADATA_BLOCK_PICTURE=';
  const start = bytes.indexOf(comment);
  const encoded = start < 0 ? '' : bytes.toString('latin1', start + comment.length, start + 4000);
  return tracesIn(bytes) || tracesIn(Buffer.from(encoded, 'base64'));
}

export type RemovalResult =
  | { cleaned: Buffer }
  /** It has camera data, or may have, and nothing here can take that out. */
  | { stuck: string; isPhoto: boolean }
  | undefined;

/** Takes out camera data and changes no pixel. Gives nothing for a file that has none. */
export function removeCameraData(bytes: Buffer): RemovalResult {
  const start = bytes.toString('latin1', 0, 16);
  if (RAW_PHOTO.test(start)) return { stuck: 'it is a raw photo', isPhoto: true };
  const clear = CLEANERS.find(([pattern]) => pattern.test(start))?.[1];
  const hasTraces = (): boolean => tracesIn(bytes) || embedsTraces(bytes);
  if (!clear) return hasTraces() ? { stuck: 'it lies within a document or film', isPhoto: false } : undefined;
  try {
    const cleaned = clear(bytes);
    return cleaned.equals(bytes) ? undefined : { cleaned };
  } catch (cause) {
    const isDamaged = cause instanceof RangeError || reasonOf(cause).includes('damaged');
    if (
      isDamaged &&
      !hasTraces() &&
      !/exif|xmp|\xa9xyz|ISO6709|loci/i.test(bytes.toString('latin1', 0, 2 ** 28))
    )
      return undefined;
    return { stuck: isDamaged ? 'it is cut short or damaged' : reasonOf(cause), isPhoto: true };
  }
}
