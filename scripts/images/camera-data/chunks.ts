// PNG, WebP, GIF and JPEG files are sequences of chunks. Those with camera data can be left out, and no pixel changes.

const PNG_METADATA_CHUNK = /^(?:eXIf|zxIf|caBX)$/i;
const PNG_TEXT_CHUNK = /^(?:tEXt|iTXt|zTXt)$/;
/** Embedded XMP, Exif and the like. A profile whose name starts with "ic" is the colour profile. */
const PNG_PROFILE_KEYWORDS = String.raw`XML:com\.adobe\.xmp|Raw profile type (?!ic)`;
const PNG_CAMERA_KEYWORDS = String.raw`exif:|GPS|(?:Make|Model|Location|Source)\b`;
/** Text with any other keyword stays. It may be a title, or the source from which an editor reopens a diagram. */
const PNG_PRIVATE_KEYWORD = new RegExp(`^(?:${PNG_PROFILE_KEYWORDS}|${PNG_CAMERA_KEYWORDS})`, 'i');

const WEBP_METADATA_CHUNK = /^(?:EXIF|XMP |C2PA)$/;
const WEBP_EXIF_AND_XMP_FLAGS = 0b1100;

const GIF_FRAME = 0x2c;
const GIF_TRAILER = 0x3b;
const GIF_APPLICATION_EXTENSION = 0xff;
const GIF_PRIVATE_APPLICATION = /^(?:XMP Data|MGK8BIM|MGKIPTC|C2PA)/;

const JPEG_END_OF_IMAGE = 0xd9;
const JPEG_START_OF_SCAN = 0xda;
const JPEG_JFIF = 0xe0;
const JPEG_ADOBE = 0xee;

const damagedError = (): Error => new Error('it is cut short or damaged');

export function clearPng(bytes: Buffer): Buffer {
  const chunks = [bytes.subarray(0, 8)];
  let start = 8;
  let type = '';
  while (type !== 'IEND') {
    const end = start + 12 + bytes.readUInt32BE(start);
    if (end > bytes.length) throw damagedError();
    type = bytes.toString('latin1', start + 4, start + 8);
    const isPrivateText =
      PNG_TEXT_CHUNK.test(type) && PNG_PRIVATE_KEYWORD.test(bytes.toString('latin1', start + 8, start + 40));
    if (!PNG_METADATA_CHUNK.test(type) && !isPrivateText) chunks.push(bytes.subarray(start, end));
    start = end;
  }
  return Buffer.concat(chunks);
}

export function clearWebp(bytes: Buffer): Buffer {
  const chunks = [bytes.subarray(0, 12)];
  const fileEnd = Math.min(bytes.length, bytes.readUInt32LE(4) + 8);
  let start = 12;
  while (start < fileEnd) {
    const size = bytes.readUInt32LE(start + 4);
    if (start + 8 + size > bytes.length) throw damagedError();
    const end = start + 8 + size + (size % 2);
    const type = bytes.toString('latin1', start, start + 4);
    if (!WEBP_METADATA_CHUNK.test(type)) chunks.push(bytes.subarray(start, end));
    start = end;
  }
  const cleared = Buffer.concat(chunks);
  cleared.writeUInt32LE(cleared.length - 8, 4);
  const hasExtendedHeader = cleared.toString('latin1', 12, 16) === 'VP8X';
  if (hasExtendedHeader) cleared.writeUInt8(cleared.readUInt8(20) & ~WEBP_EXIF_AND_XMP_FLAGS, 20);
  return cleared;
}

const gifPaletteSize = (flags: number): number => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);

/** Each sub-block starts with its size, and an empty one is the last. */
function endOfGifSubBlocks(bytes: Buffer, start: number): number {
  let position = start;
  while (bytes.readUInt8(position) > 0) position += bytes.readUInt8(position) + 1;
  return position + 1;
}

export function clearGif(bytes: Buffer): Buffer {
  let start = 13 + gifPaletteSize(bytes.readUInt8(10));
  const chunks = [bytes.subarray(0, start)];
  while (start < bytes.length && bytes[start] !== GIF_TRAILER) {
    const isFrame = bytes[start] === GIF_FRAME;
    const headerSize = isFrame ? 11 + gifPaletteSize(bytes.readUInt8(start + 9)) : 2;
    const end = endOfGifSubBlocks(bytes, start + headerSize);
    const isPrivate =
      !isFrame &&
      bytes[start + 1] === GIF_APPLICATION_EXTENSION &&
      GIF_PRIVATE_APPLICATION.test(bytes.toString('latin1', start + 3, start + 14));
    if (!isPrivate) chunks.push(bytes.subarray(start, end));
    start = end;
  }
  return Buffer.concat([...chunks, bytes.subarray(start, start + 1)]);
}

/** A scan has no length field. It runs to the next marker that is neither an escaped 0xff nor a restart marker. */
function endOfJpegScan(bytes: Buffer, start: number): number {
  for (let position = start; ; position++) {
    if (bytes.readUInt8(position) !== 0xff) continue;
    const marker = bytes.readUInt8(position + 1);
    const isRestart = marker >= 0xd0 && marker <= 0xd7;
    if (marker !== 0 && !isRestart) return position;
  }
}

/** Keeps the colour profile. Drops whatever follows the picture, such as the short film that a phone appends. */
export function clearJpeg(bytes: Buffer): Buffer {
  const segments = [bytes.subarray(0, 2)];
  let start = 2;
  for (;;) {
    while (bytes[start + 1] === 0xff) start++;
    const marker = bytes.readUInt8(start + 1);
    if (bytes[start] !== 0xff) throw damagedError();
    if (marker === JPEG_END_OF_IMAGE) return Buffer.concat([...segments, bytes.subarray(start, start + 2)]);
    const headerEnd = start + 2 + bytes.readUInt16BE(start + 2);
    const end = marker === JPEG_START_OF_SCAN ? endOfJpegScan(bytes, headerEnd) : headerEnd;
    const isNeeded =
      marker <= JPEG_JFIF ||
      marker === JPEG_ADOBE ||
      bytes.toString('latin1', start + 4, start + 15) === 'ICC_PROFILE';
    if (isNeeded) segments.push(bytes.subarray(start, end));
    start = end;
  }
}
