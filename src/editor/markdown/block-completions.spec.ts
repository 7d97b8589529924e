import { CompletionContext } from '@codemirror/autocomplete';
import { history, undo } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { blockCompletions } from './block-completions';
import { BLOCK_SAMPLES } from './block-samples';

const source = blockCompletions(
  () => [...Object.keys(BLOCK_SAMPLES), 'own'],
  () => undefined,
);
const listOptions = (state) => source(new CompletionContext(state, state.selection.main.from, true)).options;

/** Chooses a block while the words between two paragraphs are selected. */
function choose(label, words) {
  const from = 'Before\n\n'.length;
  const view = {
    state: EditorState.create({
      doc: `Before\n\n${words}\n\nAfter`,
      selection: { anchor: from, head: from + words.length },
      extensions: history(),
    }),
    dispatch(change) {
      const last = [change].flat().at(-1);
      view.state = (last.startState ? last : view.state.update(last)).state;
    },
  };
  const option = listOptions(view.state).find((candidate) => candidate.label === label);
  option.apply(view, option, from, from);
  return view;
}

const insertedBlock = (label, words) =>
  choose(label, words).state.doc.toString().slice('Before\n\n'.length, -'\n\nAfter'.length);

describe('a block that is chosen while words are selected', () => {
  it('keeps them, whichever it is', () => {
    for (const { label } of listOptions(EditorState.create())) {
      expect(insertedBlock(label, 'My ${1:own} #{words} $& \\{'))
        .withContext(label)
        .toContain('My ${1:own} #{words} $& \\{');
    }
  });

  for (const [label, words, block] of [
    ['note', 'One\n\n\tTwo', ':::note\nOne\n\n\tTwo\n:::'],
    ['details', 'Words', ':::details Title\nWords\n:::'],
    ['own', 'Words', ':::own\nWords\n:::'],
    ['contact', 'Words', ':::contact\nWords\n:::'],
    ['heading', 'One\nTwo', '## One Two'],
    ['tasks', 'One\n\n- Two', '- [ ] One\n- [ ] Two'],
    ['code', 'a\n```\nb', '````text\na\n```\nb\n````'],
    ['table', 'a|b', '| Name | Value |\n| --- | --- |\n| a\\|b | Two |'],
    ['diagram', 'Words', '```mermaid\ngraph LR\n  Start["Words"] --> End\n```'],
    ['gallery', '![A](a.jpg)', ':::gallery\n![A](a.jpg)\n:::'],
    ['sized picture', 'A [b]', ':::picture wide\n![A \\[b\\]](file.jpg)\n:::'],
    ['youtube', 'Words', ':::youtube address title="Words"'],
    ['vimeo', 'https://vimeo.com/1', ':::vimeo https://vimeo.com/1 title="Title"'],
    ['rule', 'Words', 'Words\n\n***'],
  ]) {
    it(`has them in their place, if it is "${label}"`, () => {
      expect(insertedBlock(label, words)).toBe(block);
    });
  }

  it('does not leave them selected for the next key to replace', () => {
    expect(choose('note', 'Words').state.selection.main.empty).toBeTrue();
  });

  it('is undone in one step', () => {
    const view = choose('note', 'Words');
    undo(view);
    expect(view.state.doc.toString()).toBe('Before\n\nWords\n\nAfter');
  });
});
