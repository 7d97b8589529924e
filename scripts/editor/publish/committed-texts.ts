import { decodeBytes } from '../../sources/decode.js';
import { gitBytes } from './git.js';

/** What `git cat-file --batch` prints before the bytes of a file or folder: its id, type and size. */
const OBJECT_HEADER = /^[\da-f]+ (\w+) (\d+)$/;

/** The text of each of these files in the last commit. A file that the commit lacks is left out. */
export async function readCommittedTexts(root: string, files: string[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  if (files.length === 0) return texts;
  const input = files.map((file) => `HEAD:./${file}\n`).join('');
  const output = await gitBytes(root, ['cat-file', '--batch'], { input });
  let offset = 0;
  for (const file of files) {
    const headerEnd = output.indexOf('\n', offset);
    const [, type, size] = OBJECT_HEADER.exec(output.toString('utf8', offset, headerEnd)) ?? [];
    offset = headerEnd + 1;
    if (size === undefined) continue;
    const end = offset + Number(size);
    if (type === 'blob')
      texts.set(file, decodeBytes(output.subarray(offset, end)).text.replace(/\r\n?/g, '\n'));
    offset = end + 1;
  }
  return texts;
}
