import { type Extension, Prec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { htmlToMarkdown } from './html-to-markdown';
import { missingLineBreaks } from './insert-block';
import { isInCode } from './is-in-code';

/** Matches Markdown that has several lines, or starts like a heading, list item or quotation. */
const BLOCK_MARKDOWN = /\n|^(?:#+|[->]|\d+\.) /;

function isFilePaste(data: DataTransfer): boolean {
  // A word processor adds a picture of the copied text. In that case the text is what the author wants.
  const hasRichText = data.types.includes('text/html') && data.getData('text/plain').trim() !== '';
  return data.files.length > 0 && !hasRichText;
}

function insertMarkdown(view: EditorView, markdown: string): void {
  const { from, to } = view.state.selection.main;
  let text = markdown;
  if (BLOCK_MARKDOWN.test(markdown)) {
    const [before, after] = missingLineBreaks(view.state, from, to);
    text = before + markdown + after;
  }
  view.dispatch(view.state.replaceSelection(text), { scrollIntoView: true, userEvent: 'input.paste' });
}

/** Converts pasted HTML to Markdown, and passes pasted or dropped files to `onFiles`. */
export function handlePasteAndDrop(
  onFiles: (files: File[]) => void,
  onMarkdown: (markdown: string) => void,
): Extension {
  const handlers = EditorView.domEventHandlers({
    paste({ clipboardData }, view) {
      if (!clipboardData) return false;
      if (isFilePaste(clipboardData)) {
        onFiles([...clipboardData.files]);
        return true;
      }
      if (isInCode(view.state, view.state.selection.main.from)) return false;
      const html = clipboardData.getData('text/html');
      const markdown = html ? htmlToMarkdown(html) : undefined;
      if (!markdown) return false;
      insertMarkdown(view, markdown);
      onMarkdown(markdown);
      return true;
    },
    drop(event, view) {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return false;
      const position = view.posAtCoords(event);
      if (position !== null) view.dispatch({ selection: { anchor: view.state.doc.lineAt(position).to } });
      onFiles(files);
      return true;
    },
  });
  return Prec.low(handlers);
}
