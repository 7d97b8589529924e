import { reasonOf } from '../../problems/problem.js';
import { clearBoxes } from './boxes.js';
import { clearGif, clearJpeg, clearPng, clearWebp } from './chunks.js';

/** The format is told by a file's first bytes, because its name may be wrong. */
const CLEANERS: [signature: RegExp, clear: (bytes: Buffer) => Buffer][] = [
  [/^\xff\xd8\xff/, clearJpeg],
  [/^\x89PNG/, clearPng],
  [/^GIF8[79]a/, clearGif],
  [/^RIFF[^]{4}WEBP/, clearWebp],
  [/^[^]{4}(?:ftyp(?!crx)|JXL |moov|wide|mdat)/, clearBoxes],
];

/** Most cameras' raw files are TIFF files. */
const TIFF_SIGNATURES = String.raw`II[*+U]\0|MM\0[*+]`;
const OTHER_RAW_SIGNATURES = 'IIR[OS]|FUJIFILM|FOVb|[^]{4}ftypcrx';
const RAW_PHOTO = new RegExp(`^(?:${TIFF_SIGNATURES}|${OTHER_RAW_SIGNATURES})`);

/** These bytes give away Exif or XMP inside a PDF or a Photoshop file, and a location inside a Matroska film. */
const METADATA_MARKERS = [
  'Exif\0\0MM\0*',
  'Exif\0\0II*\0',
  'GPSLatitude',
  'LOCATION\x44\x87',
  '8BIM\x04\x22',
];
/** A damaged file can't be parsed, so any of these words counts as a sign of camera data. */
const METADATA_WORD = /exif|xmp|\xa9xyz|ISO6709|loci/i;
const BASE64_JPEG = 'base64,/9j/';

function hasMetadataMarker(bytes: Buffer): boolean {
  return METADATA_MARKERS.some((marker) => bytes.includes(marker, 0, 'latin1'));
}

/** Looks into each JPEG that is embedded as a `data:` URL, as in an SVG or an HTML page. */
function embedsPhotoWithMetadata(bytes: Buffer): boolean {
  let start = bytes.indexOf(BASE64_JPEG, 1);
  while (start > 0) {
    const text = bytes.toString('latin1', start + 'base64,'.length, start + 100_000);
    const encoded = text.split(/["')]/, 1)[0] ?? '';
    if (hasMetadataMarker(Buffer.from(encoded, 'base64'))) return true;
    start = bytes.indexOf(BASE64_JPEG, start + 1);
  }
  return false;
}

function mayHaveCameraData(bytes: Buffer): boolean {
  return hasMetadataMarker(bytes) || embedsPhotoWithMetadata(bytes);
}

/** Whether the cover picture of a sound file has camera data. Ogg stores that picture as base64. */
export function hasCoverWithCameraData(bytes: Buffer): boolean {
  const comment = 'METADATA_BLOCK_PICTURE=';
  const start = bytes.indexOf(comment);
  const encoded = start < 0 ? '' : bytes.toString('latin1', start + comment.length, start + 4000);
  return hasMetadataMarker(bytes) || hasMetadataMarker(Buffer.from(encoded, 'base64'));
}

export type RemovalResult =
  | { cleaned: Buffer }
  /** The file has camera data, or may have, and it can't be removed. */
  | { failureReason: string; isPhoto: boolean }
  | undefined;

function resultOfFailure(bytes: Buffer, cause: unknown): RemovalResult {
  const isDamaged = cause instanceof RangeError || reasonOf(cause).includes('damaged');
  if (!isDamaged) return { failureReason: reasonOf(cause), isPhoto: true };
  const isSuspect = mayHaveCameraData(bytes) || METADATA_WORD.test(bytes.toString('latin1', 0, 2 ** 28));
  return isSuspect ? { failureReason: 'it is cut short or damaged', isPhoto: true } : undefined;
}

/** Removes camera data without changing a pixel. Returns undefined for a file that has none. */
export function removeCameraData(bytes: Buffer): RemovalResult {
  const firstBytes = bytes.toString('latin1', 0, 16);
  if (RAW_PHOTO.test(firstBytes)) return { failureReason: 'it is a raw photo', isPhoto: true };
  const clear = CLEANERS.find(([signature]) => signature.test(firstBytes))?.[1];
  if (!clear) {
    if (!mayHaveCameraData(bytes)) return undefined;
    return { failureReason: 'it lies within a document or film', isPhoto: false };
  }
  try {
    const cleaned = clear(bytes);
    return cleaned.equals(bytes) ? undefined : { cleaned };
  } catch (cause) {
    return resultOfFailure(bytes, cause);
  }
}
