import { readdirSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import anyAscii from 'any-ascii';
import { fileTypeFromBuffer } from 'file-type';
import type { UploadResult } from '../../../src/model/editor.js';
import { withOrientation } from '../../images/camera-data/orientation.js';
import { hasCoverWithCameraData, removeCameraData } from '../../images/camera-data/remove.js';
import { LIMITS } from '../../problems/limits.js';
import { fail, quote } from '../../problems/problem.js';
import type { ContentFiles } from './content-files.js';

/** No SVG, which can hold a script. */
const KINDS: Record<string, UploadResult['kind']> = {
  png: 'picture',
  apng: 'picture',
  jpg: 'picture',
  gif: 'picture',
  webp: 'picture',
  avif: 'picture',
  mp3: 'sound',
  m4a: 'sound',
  aac: 'sound',
  ogg: 'sound',
  oga: 'sound',
  opus: 'sound',
  wav: 'sound',
  flac: 'sound',
};
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const LONGEST_NAME = 60;

async function isWholePicture(bytes: Buffer): Promise<boolean> {
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { limitInputPixels: LIMITS.imagePixels, failOn: 'error' })
    .resize(8)
    .toBuffer()
    .then(
      () => true,
      () => false,
    );
}

/** The repository keeps a file for good, so one whose camera data can't be taken out is refused. */
async function withoutCameraData(bytes: Buffer, kind: UploadResult['kind'], name: string): Promise<Buffer> {
  const refuse = (reason: string): never =>
    fail(
      {},
      `${quote(name)} may say where it was made. That can't be removed, as ${reason}, so it is not added.`,
      'Export it without its metadata, or copy it beside the post yourself if all may see that.',
    );
  const cleaning = removeCameraData(bytes);
  const cleaned = cleaning && 'cleaned' in cleaning ? cleaning.cleaned : bytes;
  if (kind === 'sound' && hasCoverWithCameraData(cleaned)) return refuse('it lies within its cover picture');
  if (cleaning && 'failureReason' in cleaning) return refuse(cleaning.failureReason);
  if (kind === 'sound' || !cleaning) return cleaned;
  const { default: sharp } = await import('sharp');
  const { format, orientation } = await sharp(bytes, { limitInputPixels: LIMITS.imagePixels }).metadata();
  return withOrientation(cleaned, format, orientation);
}

function safeStem(name: string, kind: string): string {
  const stem = anyAscii(name.replace(/^.*[/\\]/s, '').replace(/\.\w*$/, ''))
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, LONGEST_NAME)
    .replace(/^-|-$/g, '');
  return stem === '' || RESERVED_ON_WINDOWS.test(stem) ? kind : stem;
}

/** Puts a picture or sound beside a post, without its camera data. Its content says what it is, whatever its name does. */
export async function upload(
  content: ContentFiles,
  post: string,
  given: string,
  bytes: Buffer,
): Promise<UploadResult> {
  content.markdownPathOf(post);
  const type = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext ?? '';
  const kind = KINDS[type];
  if (!kind)
    return fail(
      {},
      `${quote(given)} is no picture or sound that the editor takes.`,
      'Use PNG, JPEG, GIF, WebP or AVIF; or MP3, M4A, AAC, Ogg, WAV or FLAC.',
    );
  if (kind === 'picture' && !(await isWholePicture(bytes)))
    fail(
      {},
      `${quote(given)} is damaged, or has more than ${LIMITS.imagePixels / 1e6} megapixels.`,
      'Export it again.',
    );
  const stored = await withoutCameraData(bytes, kind, given);
  const stem = safeStem(given, kind);
  const ending = type === 'apng' ? 'png' : type;
  const beside = (name: string): string => posix.join(posix.dirname(post), name);
  // In any letter case, as a Mac sees them.
  const taken = new Set(
    readdirSync(dirname(content.pathOf(beside(`${stem}.${ending}`)))).map((name) => name.toLowerCase()),
  );
  let name = `${stem}.${ending}`;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}.${ending}`;
  content.create(beside(name), stored);
  return { name, kind };
}
