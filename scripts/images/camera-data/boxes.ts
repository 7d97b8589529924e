// HEIC, AVIF, JPEG XL, MP4 and QuickTime files are made of nested boxes. Offsets point from one box into another,
// so camera data is overwritten in place, and no byte may move.

interface Box {
  type: string;
  start: number;
  contentStart: number;
  end: number;
}

const CONTAINER_TYPES = new Set(['moov', 'trak', 'udta', 'ilst', 'mdia', 'minf', 'stbl']);

/** The place, make and model, as phones write them. */
const PHONE_TYPES = '©(?:xyz|mak|mod|mdl|gpt|gyw|grl)|loci';
/** Exif, XMP and similar metadata, plain or compressed. */
const METADATA_TYPES = 'XMP_|Exif|EXIF|xml |brob|jumb|jbrd';
/** Boxes that the makers of cameras have defined for themselves. */
const VENDOR_TYPES = 'GPMF|gps.|GPS.|CNTH|NCDT|smta|auth|CAME|MUID|LENS|FIRM|PANA|MVTG|TAGS';
const PRIVATE_TYPE = new RegExp(`^(?:${PHONE_TYPES}|${METADATA_TYPES}|${VENDOR_TYPES})$`);

const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';
/** Action cameras and drones log their position in tracks of these formats. */
const LOCATION_TRACK = /gpmd|camm|rtmd|djmd|mebx[^]*location/;
/** Decoders refuse a picture whose Exif item is missing, so it is replaced by one with no entries. */
const EMPTY_EXIF = Buffer.from('00000000' + '4d4d002a00000008' + '0000' + '00000000', 'hex');

function parseBoxes(bytes: Buffer, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  let start = from;
  while (start + 8 <= to) {
    // A size of 1 means that a 64-bit size follows the type, and 0 that the box runs to the end.
    const sizeField = bytes.readUInt32BE(start);
    const hasLongSize = sizeField === 1;
    const size = hasLongSize ? Number(bytes.readBigUInt64BE(start + 8)) : sizeField || to - start;
    if (size < 8 || start + size > to) throw new Error('it is cut short or damaged');
    boxes.push({
      type: bytes.toString('latin1', start + 4, start + 8),
      start,
      contentStart: start + (hasLongSize ? 16 : 8),
      end: start + size,
    });
    start += size;
  }
  return boxes;
}

/** Finds the ids of the Exif and XMP items in a picture's `iinf` box, which lists its items. */
function findPrivateItems(bytes: Buffer, { contentStart, end }: Box): Set<number> {
  const headerSize = bytes[contentStart] === 0 ? 6 : 8;
  const ids = new Set<number>();
  for (const entry of parseBoxes(bytes, contentStart + headerSize, end)) {
    const version = bytes[entry.contentStart] ?? 0;
    const idSize = version > 2 ? 4 : 2;
    const itemType = bytes.toString('latin1', entry.contentStart + 6 + idSize, entry.end);
    if (/^(?:Exif|mime|uri )/.test(itemType)) ids.add(bytes.readUIntBE(entry.contentStart + 4, idSize));
  }
  return ids;
}

/** Finds the byte ranges of these items in an `iloc` box. An item may be stored in the `idat` box. */
function findExtents(
  bytes: Buffer,
  locations: Box,
  itemIds: Set<number>,
  itemData: Box | undefined,
): [start: number, end: number][] {
  let position = locations.contentStart + 4;
  const readField = (size: number): number => {
    const start = position;
    position += size;
    if (size === 0) return 0;
    return size === 8 ? Number(bytes.readBigUInt64BE(start)) : bytes.readUIntBE(start, size);
  };
  const version = bytes[locations.contentStart] ?? 0;
  const fieldSizes = readField(2);
  const offsetSize = fieldSizes >> 12;
  const lengthSize = (fieldSizes >> 8) & 15;
  const baseOffsetSize = (fieldSizes >> 4) & 15;
  const indexSize = version > 0 ? fieldSizes & 15 : 0;
  const idSize = version < 2 ? 2 : 4;
  const itemCount = readField(idSize);
  const extents: [number, number][] = [];
  for (let item = 0; item < itemCount; item++) {
    const id = readField(idSize);
    // Method 0 counts from the start of the file, 1 from that of `idat`, and 2 from that of another item.
    const method = readField(version > 0 ? 2 : 0) & 15;
    readField(2); // The data reference is not needed.
    const baseOffset = readField(baseOffsetSize) + (method === 1 ? (itemData?.contentStart ?? 0) : 0);
    const extentCount = readField(2);
    for (let extent = 0; extent < extentCount; extent++) {
      readField(indexSize);
      const start = baseOffset + readField(offsetSize);
      const length = readField(lengthSize);
      if (!itemIds.has(id)) continue;
      if (method > 1 || length === 0) throw new Error('its camera data is stored in an unusual way');
      extents.push([start, start + length]);
    }
  }
  return extents;
}

/** Turns a box into an empty `free` box of the same size, which readers skip. */
function eraseBox(bytes: Buffer, { start, contentStart, end }: Box): void {
  bytes.fill(0, contentStart, end);
  bytes.write('free', start + 4, 'latin1');
}

function eraseItem(bytes: Buffer, start: number, end: number): void {
  const isExif = bytes[start] === 0;
  bytes.fill(isExif ? 0 : ' ', start, end);
  EMPTY_EXIF.copy(bytes, start, 0, isExif ? end - start : 0);
}

function clearMetaBox(bytes: Buffer, box: Box): void {
  // In QuickTime files this box has no version field before its children.
  const hasVersion = bytes.readUInt32BE(box.contentStart) === 0;
  const childrenStart = box.contentStart + (hasVersion ? 4 : 0);
  const children = new Map(parseBoxes(bytes, childrenStart, box.end).map((child) => [child.type, child]));
  const itemList = children.get('iinf');
  const locations = children.get('iloc');
  if (children.has('keys')) {
    eraseBox(bytes, box);
  } else if (itemList && locations) {
    const extents = findExtents(bytes, locations, findPrivateItems(bytes, itemList), children.get('idat'));
    for (const [start, end] of extents) eraseItem(bytes, start, end);
  } else {
    clearRange(bytes, childrenStart, box.end);
  }
}

function clearRange(bytes: Buffer, from: number, to: number): void {
  for (const box of parseBoxes(bytes, from, to)) {
    const { type, contentStart, end } = box;
    const isXmp = type === 'uuid' && bytes.toString('hex', contentStart, contentStart + 16) === XMP_UUID;
    if (PRIVATE_TYPE.test(type) || isXmp) {
      eraseBox(bytes, box);
    } else if (CONTAINER_TYPES.has(type)) {
      clearRange(bytes, contentStart, end);
    } else if (type === 'stsd' && LOCATION_TRACK.test(bytes.toString('latin1', contentStart, end))) {
      throw new Error('one of its tracks may log where it was filmed');
    } else if (type === 'meta') {
      clearMetaBox(bytes, box);
    }
  }
}

/** Returns a copy of the file, of the same length, with its camera data overwritten. */
export function clearBoxes(original: Buffer): Buffer {
  const bytes = Buffer.from(original);
  clearRange(bytes, 0, bytes.length);
  return bytes;
}
