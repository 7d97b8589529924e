import { EditorState } from '@codemirror/state';
import { lineChanges } from './line-changes';

describe('replacing a text by its changed lines', () => {
  const before = 'one\ntwo\nthree\n';
  const after = 'zero\nONE\ntwo\n';
  const state = EditorState.create({ doc: before, selection: { anchor: before.indexOf('wo') } });
  const replaced = state.update({ changes: lineChanges(before, after) }).state;

  it('gives the new text', () => {
    expect(replaced.doc.toString()).toBe(after);
  });

  it('keeps the cursor in an unchanged line', () => {
    expect(replaced.selection.main.head).toBe(after.indexOf('wo'));
  });
});
