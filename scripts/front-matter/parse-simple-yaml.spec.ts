import fc from 'fast-check';
import { parseSimpleYaml } from './parse-simple-yaml.js';
import { parseYaml } from './parse-yaml.js';

const block = (text) => ({ language: 'yaml' as const, text, line: 2, bodyOffset: 0 });

describe('the YAML that gray-matter reads', () => {
  it('is what most posts have, with dates as they were typed', () => {
    const text =
      'title: "A: b"\ndate: 2024-01-15 09:30\ndraft: false\norder: 3\ntags: [a b, c]\n\nauthors:\n  - Zoë, Jr.\nimage: /a.png\n';
    expect(parseSimpleYaml(block(text))).toEqual({
      values: {
        title: 'A: b',
        date: '2024-01-15 09:30',
        draft: false,
        order: 3,
        tags: ['a b', 'c'],
        authors: ['Zoë, Jr.'],
        image: '/a.png',
      },
      asTyped: jasmine.objectContaining({ draft: 'false', order: '3' }),
      lines: { title: 2, date: 3, draft: 4, order: 5, tags: 6, authors: 8, image: 10 },
    });
  });

  it('is read as the full parser reads it', () => {
    const piece = fc.constantFrom(
      ...'a|word|é|中|yes|no|on|null|Null|true|True|false|~|1|10|0|1.10|1e3|0x1|2024-01-15|T09:30|:00|Z| +01:00|/|://'.split(
        '|',
      ),
      ...[' ', ' ', ...':#,[]{}"\'\\-*&!|>%@`?<=\t\u00a0\u0085\u2028\ufeff'],
    );
    const value = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
    const key = fc.constantFrom('title', 'tags', 'date', 'draft', 'a-b', 'y', 'null', 'true', 'constructor');
    const line = fc.oneof(
      fc
        .tuple(key, value, fc.constantFrom('', '', '"', "'"))
        .map(([name, text, quote]) => `${name}: ${quote}${text}${quote}`),
      fc
        .tuple(key, fc.array(value, { maxLength: 2 }))
        .map(([name, items]) => `${name}: [${items.join(', ')}]`),
      fc
        .tuple(key, fc.array(fc.tuple(fc.constantFrom('', '  '), value), { maxLength: 2 }))
        .map(([name, items]) => `${name}:${items.map(([indent, item]) => `\n${indent}- ${item}`).join('')}`),
    );
    let taken = 0;
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
        const given = block(`${lines.join('\n')}\n`);
        const problems = [];
        const tidy = parseSimpleYaml(given);
        return (
          !tidy ||
          (++taken > 0 &&
            JSON.stringify([tidy, []]) === JSON.stringify([parseYaml(given, 'a.md', problems), problems]))
        );
      }),
      { seed: 8, numRuns: 30_000 },
    );
    expect(taken).toBeGreaterThan(3000);
  });
});
