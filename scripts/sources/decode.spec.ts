import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decodeText } from './decode.js';

describe('decoding', () => {
  it('gives the same text in every Unicode encoding and with every line end', () => {
    const line = fc.string({ unit: 'grapheme' });
    const saving = [
      fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
      fc.boolean(),
      fc.constantFrom('\n', '\r\n', '\r'),
    ];
    fc.assert(
      fc.property(fc.array(line), ...saving, (lines, encoding, addBOM, end) => {
        const all = ['---', ...lines];
        const problems = [];
        expect(decodeText(iconv.encode(all.join(end), encoding, { addBOM }), 'a.md', problems)).toBe(
          all.join('\n'),
        );
        expect(problems).toEqual([]);
      }),
      { seed: 1 },
    );
  });

  it('guesses Windows-1252, and says on which line', () => {
    const problems = [];
    expect(decodeText(iconv.encode('a\n“Café” – 5 €', 'windows-1252'), 'a.md', problems)).toBe(
      'a\n“Café” – 5 €',
    );
    expect(problems).toEqual([jasmine.objectContaining({ severity: 'warning', line: 2 })]);
  });

  it('refuses a file that is not text', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04\0\0\0'), 'a.md', [])).toThrowError(
      /a\.md:1: error: This is not a text file/,
    );
  });
});
