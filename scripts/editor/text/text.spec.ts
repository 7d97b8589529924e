import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decodeText } from '../../sources/decode.js';
import { encodeLike } from './encode-like.js';
import { mergeTexts } from './merge.js';
import { splitPost } from './split-post.js';

const SEEDED = { seed: 17, numRuns: 400 };
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe('a text in the bytes of an old one', () => {
  const line = fc.stringMatching(/^[a-cé€ #*\t]{0,6}$/);
  const file = fc.record({
    lines: fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n')), { minLength: 1, maxLength: 8 }),
    form: fc.constantFrom(
      ['utf-8', ''],
      ['utf-8', '\ufeff'],
      ['utf-16le', '\ufeff'],
      ['utf-16be', '\ufeff'],
      ['utf-32le', '\ufeff'],
      ['windows-1252', ''],
    ),
    last: line,
  });
  const stored = ({ lines, last, form: [encoding, mark] }) =>
    iconv.encode(mark + lines.flat().join('') + last, encoding, { addBOM: false });

  it('changes one line, and keeps the encoding, the mark and every line end', () => {
    fc.assert(
      fc.property(file, fc.nat(), (given, place) => {
        const index = place % given.lines.length;
        const changed = { ...given, lines: given.lines.with(index, ['New text', given.lines[index][1]]) };
        const before = stored(given);
        expect(encodeLike(before, decodeText(before, '', [])).bytes).toEqual(before);
        expect(encodeLike(before, decodeText(stored(changed), '', [])).bytes.toString('hex')).toBe(
          stored(changed).toString('hex'),
        );
      }),
      SEEDED,
    );
  });

  it('reads back as any text that it is given', () => {
    const text = fc.array(fc.oneof(line, fc.constant('🙂 Ã©'))).map((lines) => lines.join('\n'));
    const original = fc.oneof(
      file.map(stored),
      fc.stringMatching(/^[ab\r\n]*$/).map((one) => Buffer.from(one)),
    );
    fc.assert(
      fc.property(
        original,
        text,
        (before, wanted) => void expect(decodeText(encodeLike(before, wanted).bytes, '', [])).toBe(wanted),
      ),
      SEEDED,
    );
  });

  it("gives new lines their neighbours' ends", () => {
    expect(String(encodeLike(bytes('a\r\nb'), 'a\nx\nb\nc\n').bytes)).toBe('a\r\nx\r\nb\r\nc\r\n');
    expect(String(encodeLike(bytes('a\rb\r'), 'a\nx\nb\n').bytes)).toBe('a\rx\rb\r');
  });

  it('keeps bytes that are no character, in a changed line too', () => {
    const before = bytes('ééé caf', [0xe9], ' old\n');
    expect(encodeLike(before, decodeText(before, '', []).replace('old', 'new')).bytes).toEqual(
      bytes('ééé caf', [0xe9], ' new\n'),
    );
  });

  it('turns to UTF-8 only for a character that the encoding lacks, and says so', () => {
    const before = bytes('caf', [0xe9], '\r\n');
    expect(encodeLike(before, 'café €\n')).toEqual({
      bytes: bytes('caf', [0xe9, 0x20, 0x80], '\r\n'),
      isNowUtf8: false,
    });
    expect(encodeLike(before, 'café 🙂\n')).toEqual({ bytes: bytes('café 🙂\r\n'), isNowUtf8: true });
  });
});

describe('a merge', () => {
  const merged = (...texts) =>
    mergeTexts(...(texts.map((text) => [...text].join('\n')) as [string, string, string]))?.replaceAll(
      '\n',
      '',
    );

  it('takes both sides where they do not meet', () => {
    expect(merged('abc', 'Abc', 'aBc')).toBe('ABc');
    expect(merged('abc', 'abcd', 'bc')).toBe('bcd');
    expect(merged('abc', 'aXc', 'aXcd')).toBe('aXcd');
    expect(merged('abc', 'axbc', 'aBc')).toBe('axBc');
  });

  it('gives nothing where they do', () => {
    for (const [mine, theirs] of [
      ['aXc', 'aYc'],
      ['ac', 'aBc'],
      ['abcX', 'abcY'],
      ['abXc', 'a'],
    ])
      expect(merged('abc', mine, theirs)).toBeUndefined();
  });

  it('loses no line that either side wrote', () => {
    const base = Array.from({ length: 12 }, (_, index) => `line ${index}`);
    const side = (name) =>
      fc
        .array(fc.tuple(fc.nat(12), fc.nat(2), fc.boolean()), { maxLength: 2 })
        .map((edits) =>
          edits.reduce(
            (lines, [at, removed, adds], index) =>
              lines.toSpliced(at, removed, ...(adds ? [`${name} ${index}`] : [])),
            base,
          ),
        );
    let count = 0;
    fc.assert(
      fc.property(side('mine'), side('theirs'), (mine, theirs) => {
        const lines = mergeTexts(base.join('\n'), mine.join('\n'), theirs.join('\n'))?.split('\n');
        const wanted = [...mine, ...theirs].filter(
          (one) => !base.includes(one) || (mine.includes(one) && theirs.includes(one)),
        );
        if (lines && ++count) expect(lines.toSorted()).toEqual([...new Set(wanted)].sort());
      }),
      SEEDED,
    );
    expect(count).toBeGreaterThan(200);
  });
});

describe('the cut after the front matter', () => {
  it('falls before the first line of text', () => {
    for (const head of ['---\na: 1\n---\n\n', '+++\na = 1\n+++\n', '{ "a": 1 }\n\n', ''])
      expect(splitPost(`${head}Text\n`)).toEqual({ head, body: 'Text\n' });
    expect(splitPost('---\ntitle: open\nText').head).toBe('');
  });
});
