import { Text } from '@codemirror/state';
import { toDiagnostics } from './problem-diagnostics';

const HEAD_LINE_COUNT = 3;
const BODY = Text.of(['See [this](nope.md).', 'Last line']);

function findMarkedTexts(line, message) {
  const diagnostics = toDiagnostics([{ severity: 'error', line, message, mend: '' }], BODY, HEAD_LINE_COUNT);
  return diagnostics.map(({ from, to }) => BODY.sliceString(from, to));
}

describe("a problem's mark in the text box", () => {
  it('covers the words that the message quotes', () => {
    expect(findMarkedTexts(4, '"nope.md" is missing.')).toEqual(['nope.md']);
  });

  it('covers the line if those words are not in it', () => {
    expect(findMarkedTexts(5, '"nope.md" is missing.')).toEqual(['Last line']);
  });

  it('goes to the last line if the problem is beyond it', () => {
    expect(findMarkedTexts(99, 'A block is not closed.')).toEqual(['Last line']);
  });

  it('is left out for a problem in the front matter', () => {
    expect(findMarkedTexts(3, 'The date is wrong.')).toEqual([]);
  });
});
