import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../testing/site.js';
import { hashFile, hashOf } from './hash.js';

describe('a hash', () => {
  it('stays what published URLs have in them', () => {
    expect(hashOf(Buffer.from('abc'))).toBe('0298d1bbac31ee0bb36a8006f6663f1e');
    expect(hashOf('ä', 'b')).toBe('aeec54ea7ba279260ad81ca8e3083e7e');
    expect(hashOf('a', Buffer.from('b'), 'c')).toBe('ed8b580cd5334210e7acf12518037a86');
  });

  it('of a file is that of its bytes, however many reads they take', () => {
    const file = join(scratchFolder(), 'file');
    for (const size of [0, 1, 2 ** 18, 2 ** 18 + 1, 1_000_000]) {
      const bytes = Uint8Array.from({ length: size }, (_, index) => index % 251);
      writeFileSync(file, bytes);
      expect(hashFile(file)).withContext(`${size} bytes`).toBe(hashOf(bytes));
    }
  });
});
