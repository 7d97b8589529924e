import { EditorState } from '@codemirror/state';
import { FORMATS } from './formats';
import { insertBlock } from './insert-block';

/** Runs a command on a text in which « and » surround the selection, and returns the result in the same form. */
function run(command, markedText) {
  const selection = { anchor: markedText.indexOf('«'), head: markedText.indexOf('»') - 1 };
  const view = {
    state: EditorState.create({ doc: markedText.replace(/[«»]/g, ''), selection }),
    dispatch(...changes) {
      view.state = view.state.update(...changes).state;
    },
  };
  command(view);
  const { from, to } = view.state.selection.main;
  const text = view.state.doc.toString();
  return `${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`;
}

describe('the formatting command', () => {
  for (const [label, behaviour, before, after] of [
    ['Bold', 'marks the selection', 'a «b c» d', 'a **«b c»** d'],
    ['Bold', 'marks the word at the cursor', 'a wo«»rd', 'a **wo«»rd**'],
    ['Bold', 'removes its marks', 'a **«b»** c', 'a «b» c'],
    ['Bold', 'leaves selected spaces outside the marks', 'a« b »c', 'a **«b»** c'],
    ['Bold', 'steps over the mark that ends several words', '**a b«»**', '**a b**«»'],
    ['Italic', 'puts the cursor between its marks where there is no word', 'a «»', 'a _«»_'],
    ['Code', 'marks the selection', '«a»', '`«a»`'],
    ['Link', 'waits for the address of selected text', '«text»', '[text](«»)'],
    ['Link', 'waits for the text if none is selected', 'a «»', 'a [«»]()'],
    ['Heading', 'replaces a heading of another level', '#### Ti«»tle', '## Ti«»tle'],
    ['Heading', 'removes its own mark', '## Ti«»tle', 'Ti«»tle'],
    ['List', 'skips empty lines', '«a\n\nb»', '- «a\n\n- b»'],
    ['List', 'replaces numbers', '1. «a\n2) b»', '- «a\n- b»'],
    ['List', 'starts an item on an empty line', '«»', '- «»'],
    ['Quotation', 'completes a partly quoted selection', '> «a\nb»', '> «a\n> b»'],
  ]) {
    it(`${label} ${behaviour}`, () => {
      const format = FORMATS.find((candidate) => candidate.label === label);
      expect(run(format.run, before)).toBe(after);
    });
  }
});

describe('an inserted block', () => {
  const insertRule = (view) => insertBlock(view, '***');

  for (const [behaviour, before, after] of [
    ['gets a blank line on both sides', 'a«»b', 'a\n\n***\n\n«»b'],
    ['uses the blank lines that are there', 'a\n\n«»\n\nb', 'a\n\n***\n\n«»b'],
    ['needs no blank line at the start of the text', '«»a', '***\n\n«»a'],
    ['goes after selected text', '«a»', 'a\n\n***\n\n«»'],
  ]) {
    it(behaviour, () => {
      expect(run(insertRule, before)).toBe(after);
    });
  }
});
