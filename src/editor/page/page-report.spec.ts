import { parsePageReport } from './page-report';

describe('a message from the preview frame', () => {
  const block = { box: [0, 0, 100, 10], words: 'Text', kind: 'paragraph' };
  const layout = { postfold: 'layout', path: '/blog/a', height: 10, blocks: [block] };

  for (const report of [layout, { postfold: 'scroll', top: 5 }, { postfold: 'save' }]) {
    it(`is accepted as a ${report.postfold} report`, () => {
      expect(parsePageReport(report)).toEqual(report);
    });
  }

  for (const [flaw, message] of Object.entries({
    'is null': null,
    'is of an unknown kind': { postfold: 'publish' },
    'has no finite scroll position': { postfold: 'scroll', top: NaN },
    'has a block that is null': { ...layout, blocks: [null] },
    'has an incomplete box': { ...layout, blocks: [{ ...block, box: [0, 0] }] },
  })) {
    it(`is ignored if it ${flaw}`, () => {
      expect(parsePageReport(message)).toBeUndefined();
    });
  }

  it('is cut off after 3000 blocks', () => {
    expect(parsePageReport({ ...layout, blocks: Array(3001).fill(block) }).blocks.length).toBe(3000);
  });
});
