import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** A zip file ends with its list of files. This much holds tens of thousands of names. */
const TAIL_BYTES = 8 * 1024 * 1024;
const ENTRY_SIGNATURE = Buffer.from('PK\x01\x02', 'latin1');
const NAME_LENGTH_OFFSET = 28;
const NAME_OFFSET = 46;
const MAX_NAME_BYTES = 1024;

function readTail(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
    readSync(descriptor, tail, 0, tail.length, size - tail.length);
    return tail;
  } finally {
    closeSync(descriptor);
  }
}

/** Lists the paths of the files in a zip file, without unpacking anything. */
export function namesInZip(path: string): string[] {
  const tail = readTail(path);
  const names: string[] = [];
  let entry = tail.indexOf(ENTRY_SIGNATURE);
  while (entry >= 0 && entry + NAME_OFFSET <= tail.length) {
    const start = entry + NAME_OFFSET;
    const length = tail.readUInt16LE(entry + NAME_LENGTH_OFFSET);
    // These bytes may be packed data that only looks like an entry, so the length is not trusted.
    names.push(tail.toString('utf8', start, start + Math.min(length, MAX_NAME_BYTES)).replaceAll('\\', '/'));
    entry = tail.indexOf(ENTRY_SIGNATURE, start);
  }
  return names;
}
