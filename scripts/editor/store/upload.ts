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

/** The accepted file types. SVG is not among them, because it can contain scripts. */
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
const MAX_STEM_LENGTH = 60;

async function isDecodable(bytes: Buffer): Promise<boolean> {
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { limitInputPixels: LIMITS.imagePixels, failOn: 'error' })
    .resize(8)
    .toBuffer()
    .then(
      () => true,
      () => false,
    );
}

/** A committed file stays in git's history forever, so a file whose camera data can't be removed is refused. */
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
    .slice(0, MAX_STEM_LENGTH)
    .replace(/^-|-$/g, '');
  return stem === '' || RESERVED_ON_WINDOWS.test(stem) ? kind : stem;
}

/**
 * Stores a picture or sound beside a post, without its camera data. Its type is detected from its bytes, not its name.
 */
export async function upload(
  content: ContentFiles,
  postFile: string,
  uploadedName: string,
  bytes: Buffer,
): Promise<UploadResult> {
  content.markdownPathOf(postFile);
  const type = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.ext ?? '';
  const kind = KINDS[type];
  if (!kind)
    return fail(
      {},
      `${quote(uploadedName)} is no picture or sound that the editor takes.`,
      'Use PNG, JPEG, GIF, WebP or AVIF; or MP3, M4A, AAC, Ogg, WAV or FLAC.',
    );
  if (kind === 'picture' && !(await isDecodable(bytes)))
    fail(
      {},
      `${quote(uploadedName)} is damaged, or has more than ${LIMITS.imagePixels / 1e6} megapixels.`,
      'Export it again.',
    );
  const stored = await withoutCameraData(bytes, kind, uploadedName);
  const stem = safeStem(uploadedName, kind);
  const ending = type === 'apng' ? 'png' : type;
  const pathBesidePost = (name: string): string => posix.join(posix.dirname(postFile), name);
  // Names are compared in lower case, because macOS and Windows ignore letter case.
  const takenNames = new Set(
    readdirSync(dirname(content.pathOf(pathBesidePost(`${stem}.${ending}`)))).map((name) =>
      name.toLowerCase(),
    ),
  );
  let name = `${stem}.${ending}`;
  for (let number = 2; takenNames.has(name); number++) name = `${stem}-${number}.${ending}`;
  content.create(pathBesidePost(name), stored);
  return { name, kind };
}
