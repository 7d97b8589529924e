import { computeHunks } from './diff-hunks';

/** Writes each hunk as its kind and its text, with brackets around the changed words. */
function summarize(before, after) {
  return computeHunks(before, after).map(({ kind, segments }) => {
    const texts = segments.map(({ text, isChanged }) => (isChanged ? `[${text}]` : text));
    return `${kind}: ${texts.join('')}`;
  });
}

const numberedLines = (count) => Array.from({ length: count }, (_, index) => `${index + 1}\n`).join('');

describe('a comparison of two texts', () => {
  it('is empty if they are equal', () => {
    expect(summarize('a\n', 'a\n')).toEqual([]);
  });

  it('marks the words that differ in a replaced line', () => {
    expect(summarize('one two\n', 'one three\n')).toEqual(['removed: one [two]\n', 'added: one [three]\n']);
  });

  it('marks no words in a line that is only added', () => {
    expect(summarize('a\n', 'a\nb\n')).toEqual(['same: a\n', 'added: b\n']);
  });

  it('folds unchanged lines, except for three next to a change', () => {
    const lines = numberedLines(10);
    expect(summarize(lines, `${lines}new\n`)).toEqual([
      'skipped: 7 lines are the same',
      'same: 8\n9\n10\n',
      'added: new\n',
    ]);
  });

  it('does not fold a few lines', () => {
    const lines = numberedLines(8);
    expect(summarize(`old\n${lines}`, lines)).toEqual(['removed: old\n', `same: ${lines}`]);
  });
});
