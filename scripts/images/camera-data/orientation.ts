import { crc32 } from 'node:zlib';

/** Builds Exif data with a single entry, which says which way up the picture is. */
function exifWith(orientation: number): Buffer {
  const header = '4d4d002a00000008';
  const entryCount = '0001';
  const tagTypeAndCount = '0112' + '0003' + '00000001';
  const value = `000${orientation}0000`;
  const noFurtherEntries = '00000000';
  return Buffer.from(header + entryCount + tagTypeAndCount + value + noFurtherEntries, 'hex');
}

function insert(bytes: Buffer, position: number, added: Buffer): Buffer {
  return Buffer.concat([bytes.subarray(0, position), added, bytes.subarray(position)]);
}

function addToJpeg(bytes: Buffer, exif: Buffer): Buffer {
  const segment = Buffer.concat([Buffer.from('\xff\xe1\0\0Exif\0\0', 'latin1'), exif]);
  segment.writeUInt16BE(segment.length - 2, 2);
  // A JFIF segment has to stay the first.
  const hasJfif = bytes[3] === 0xe0;
  return insert(bytes, hasJfif ? 4 + bytes.readUInt16BE(4) : 2, segment);
}

function addToPng(bytes: Buffer, exif: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from('\0\0\0\0eXIf', 'latin1'), exif, Buffer.alloc(4)]);
  chunk.writeUInt32BE(exif.length, 0);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  const endOfHeader = 33;
  return insert(bytes, endOfHeader, chunk);
}

function addToWebp(bytes: Buffer, exif: Buffer): Buffer {
  // Only the extended format has metadata.
  if (bytes.toString('latin1', 12, 16) !== 'VP8X') return bytes;
  const chunk = Buffer.concat([Buffer.from('EXIF\0\0\0\0', 'latin1'), exif]);
  chunk.writeUInt32LE(exif.length, 4);
  const extended = Buffer.concat([bytes, chunk]);
  const exifFlag = 0b1000;
  extended.writeUInt32LE(extended.length - 8, 4);
  extended.writeUInt8(extended.readUInt8(20) | exifFlag, 20);
  return extended;
}

/**
 * Gives a picture that has lost its Exif data its orientation back, and changes no pixel.
 * AVIF needs nothing, as it keeps its rotation elsewhere.
 */
export function withOrientation(bytes: Buffer, format: string, orientation = 1): Buffer {
  if (orientation < 2 || orientation > 8) return bytes;
  if (format === 'jpeg') return addToJpeg(bytes, exifWith(orientation));
  if (format === 'png') return addToPng(bytes, exifWith(orientation));
  if (format === 'webp') return addToWebp(bytes, exifWith(orientation));
  return bytes;
}
