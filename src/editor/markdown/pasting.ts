import { type Extension, Prec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { marginsAt } from './formats';
import { htmlToMarkdown } from './html-to-markdown';
import { isInCode } from './is-in-code';

/** Pasted HTML becomes Markdown, and pasted or dropped files are handed over. */
export function pasting(onFiles: (files: File[]) => void, onMarkdown: (markdown: string) => void): Extension {
  const handlers = EditorView.domEventHandlers({
    paste({ clipboardData: data }, view) {
      if (!data) return false;
      // A word processor adds a picture of the text that was copied.
      if (data.files.length > 0 && !(data.types.includes('text/html') && data.getData('text/plain').trim())) {
        onFiles([...data.files]);
        return true;
      }
      const html = isInCode(view.state, view.state.selection.main.from) ? '' : data.getData('text/html');
      const markdown = html && htmlToMarkdown(html);
      if (!markdown) return false;
      const { from, to } = view.state.selection.main;
      const [before, after] = /\n|^(?:#+|[->]|\d+\.) /.test(markdown)
        ? marginsAt(view.state, from, to)
        : ['', ''];
      view.dispatch(view.state.replaceSelection(before + markdown + after), {
        scrollIntoView: true,
        userEvent: 'input.paste',
      });
      onMarkdown(markdown);
      return true;
    },
    drop(event, view) {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return false;
      const at = view.posAtCoords(event);
      if (at !== null) view.dispatch({ selection: { anchor: view.state.doc.lineAt(at).to } });
      onFiles(files);
      return true;
    },
  });
  return Prec.low(handlers);
}
