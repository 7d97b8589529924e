// HEIC, AVIF, JPEG XL, MP4 and QuickTime files are made of boxes. Offsets point across them, so nothing may move.

interface Box {
  type: string;
  start: number;
  /** Where its content starts. */
  body: number;
  end: number;
}

const CONTAINERS = new Set(['moov', 'trak', 'udta', 'ilst', 'mdia', 'minf', 'stbl']);
/** Place, make and model as phones and cameras write them, and Exif and XMP, plain or compressed. */
const PRIVATE =
  /^(?:©(?:xyz|mak|mod|mdl|gpt|gyw|grl)|loci|XMP_|Exif|EXIF|xml |brob|jumb|jbrd|GPMF|gps.|GPS.|CNTH|NCDT|smta|auth|CAME|MUID|LENS|FIRM|PANA|MVTG|TAGS)$/;
const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';
/** Tracks in which action cameras and drones log where they are. */
const LOGGING_TRACK = /gpmd|camm|rtmd|djmd|mebx[^]*location/;

function boxesIn(bytes: Buffer, from: number, to: number): Box[] {
  const boxes: Box[] = [];
  for (let start = from; start + 8 <= to;) {
    const short = bytes.readUInt32BE(start);
    const size = short === 1 ? Number(bytes.readBigUInt64BE(start + 8)) : short || to - start;
    if (size < 8 || start + size > to) throw new Error('it is cut short or damaged');
    boxes.push({
      type: bytes.toString('latin1', start + 4, start + 8),
      start,
      body: start + (short === 1 ? 16 : 8),
      end: start + size,
    });
    start += size;
  }
  return boxes;
}

/** The ids of a picture's items that are Exif or XMP. */
function privateItems(bytes: Buffer, { body, end }: Box): Set<number> {
  const entries = boxesIn(bytes, body + (bytes[body] === 0 ? 6 : 8), end);
  return new Set(
    entries.flatMap((entry) => {
      const idSize = (bytes[entry.body] ?? 0) > 2 ? 4 : 2;
      const kind = bytes.toString('latin1', entry.body + 6 + idSize, entry.end);
      return /^(?:Exif|mime|uri )/.test(kind) ? bytes.readUIntBE(entry.body + 4, idSize) : [];
    }),
  );
}

/** Where the bytes of these items lie. */
function extentsOf(
  bytes: Buffer,
  { body }: Box,
  items: Set<number>,
  data: Box | undefined,
): [number, number][] {
  let position = body + 4;
  const next = (size: number): number => {
    position += size;
    return size === 8
      ? Number(bytes.readBigUInt64BE(position - 8))
      : size && bytes.readUIntBE(position - size, size);
  };
  const version = bytes[body] ?? 0;
  const sizes = next(2);
  const offsetSize = sizes >> 12;
  const lengthSize = (sizes >> 8) & 15;
  const baseSize = (sizes >> 4) & 15;
  const idSize = version < 2 ? 2 : 4;
  const extents: [number, number][] = [];
  for (let left = next(idSize); left > 0; left--) {
    const id = next(idSize);
    const method = next(version > 0 ? 2 : 0) & 15;
    next(2);
    const base = next(baseSize) + (method === 1 ? (data?.body ?? 0) : 0);
    for (let count = next(2); count > 0; count--) {
      next(version > 0 ? sizes & 15 : 0);
      const start = base + next(offsetSize);
      const length = next(lengthSize);
      if (!items.has(id)) continue;
      if (method > 1 || length === 0) throw new Error('its camera data is stored in an unusual way');
      extents.push([start, start + length]);
    }
  }
  return extents;
}

/** Decoders refuse a picture whose Exif is not there, so it becomes one with no entries. */
const EMPTY_EXIF = Buffer.from('00000000' + '4d4d002a00000008' + '0000' + '00000000', 'hex');

function clear(bytes: Buffer, from: number, to: number): void {
  const free = ({ start, body, end }: Box): void => {
    bytes.fill(0, body, end).write('free', start + 4, 'latin1');
  };
  for (const box of boxesIn(bytes, from, to)) {
    const { type, body, end } = box;
    if (PRIVATE.test(type) || (type === 'uuid' && bytes.toString('hex', body, body + 16) === XMP_UUID))
      free(box);
    else if (CONTAINERS.has(type)) clear(bytes, body, end);
    else if (type === 'stsd' && LOGGING_TRACK.test(bytes.toString('latin1', body, end)))
      throw new Error('one of its tracks may log where it was filmed');
    else if (type === 'meta') {
      // QuickTime's has no version before its content.
      const inner = body + (bytes.readUInt32BE(body) === 0 ? 4 : 0);
      const named = new Map(boxesIn(bytes, inner, end).map((child) => [child.type, child]));
      const list = named.get('iinf');
      const places = named.get('iloc');
      if (named.has('keys')) free(box);
      else if (!list || !places) clear(bytes, inner, end);
      else
        for (const [start, stop] of extentsOf(bytes, places, privateItems(bytes, list), named.get('idat'))) {
          const isExif = bytes[start] === 0;
          EMPTY_EXIF.copy(bytes.fill(isExif ? 0 : ' ', start, stop), start, 0, isExif ? stop - start : 0);
        }
    }
  }
}

export function clearBoxes(original: Buffer): Buffer {
  const bytes = Buffer.from(original);
  clear(bytes, 0, bytes.length);
  return bytes;
}
