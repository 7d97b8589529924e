import { EditorState } from '@codemirror/state';
import { BLOCK_MENU } from './block-menu';

const type = (state, text, userEvent = 'input.type') =>
  state.update(state.replaceSelection(text), { userEvent }).state;
const selecting = (doc, anchor, head) =>
  EditorState.create({ doc, selection: { anchor, head }, extensions: BLOCK_MENU });
const afterName = (name) => [...name].reduce((state, key) => type(state, key), selecting('Words', 0, 5));

describe('typing over a selection', () => {
  it('keeps whole lines, if it starts with the slash that opens the menu of blocks', () => {
    expect(afterName('/note').doc.toString()).toBe('/noteWords');
  });

  it('keeps them when Enter finds no block of that name', () => {
    expect(type(afterName('/xyz'), '\n', 'input').doc.toString()).toBe('/xyzWords');
  });

  it('lets a block that is shorter than its name take their place', () => {
    const state = afterName('/heading');
    const changes = { from: 0, to: state.doc.length, insert: '## W' };
    expect(state.update({ changes, userEvent: 'input.complete' }).newDoc.toString()).toBe('## W');
  });

  it('replaces it with any other key', () => {
    expect(afterName('new').doc.toString()).toBe('new');
  });

  it('replaces a part of a line with a slash', () => {
    expect(type(selecting('a or b', 1, 5), '/').doc.toString()).toBe('a/b');
  });
});
