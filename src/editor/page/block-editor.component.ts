import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  type ElementRef,
  inject,
  input,
  output,
  viewChild,
} from '@angular/core';
import { completionStatus } from '@codemirror/autocomplete';
import { Annotation, type ChangeSpec, Prec, Transaction } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { MarkdownExtensions } from '../markdown/markdown-extensions';
import { PostText } from '../writing/post-text';
import type { PlacedBlock } from './place-blocks';

/** Marks a change that was copied from the other text box, so that it is not copied back. */
const MIRRORED = Annotation.define<boolean>();

const isMirrored = (transaction: Transaction): boolean => transaction.annotation(MIRRORED) === true;

/**
 * Edits one block's Markdown in its place on the page. Changes are mirrored to and from the post's main text box,
 * which keeps the undo history.
 */
@Component({
  selector: 'pf-block-editor',
  host: {
    '[style.left.px]': 'block().box[0]',
    '[style.top.px]': 'block().box[1]',
    '[style.width.px]': 'block().box[2]',
    '[style.--covered.px]': 'block().box[3]',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div #box class="text-box"></div>
    <div class="buttons">
      @if (block().index >= 0) {
        <button type="button" class="quiet" (click)="closed.emit(-1)">Move up</button>
        <button type="button" class="quiet" (click)="closed.emit(1)">Move down</button>
      }
      <button type="button" class="primary" aria-keyshortcuts="Escape" (click)="closed.emit(0)">Done</button>
    </div>
  `,
})
export class BlockEditorComponent {
  private readonly text = inject(PostText);
  private readonly markdownExtensions = inject(MarkdownExtensions);
  readonly block = input.required<PlacedBlock>();
  /** Emits -1 to move the block up, 1 to move it down, or 0 to leave it where it is. */
  readonly closed = output<number>();

  private readonly box = viewChild.required<ElementRef<HTMLElement>>('box');
  private view?: EditorView;
  /** Where the block is in the post's body. */
  private range = { from: 0, to: 0 };

  constructor() {
    const onPostUpdate = this.mirrorFromPost.bind(this);
    afterNextRender(() => {
      const { from, to, text } = this.block().source;
      this.range = { from, to };
      this.view = new EditorView({
        parent: this.box().nativeElement,
        doc: text,
        extensions: [
          Prec.highest(keymap.of([{ key: 'Escape', run: this.closeOnEscape.bind(this) }])),
          this.markdownExtensions.create('This block'),
          EditorView.updateListener.of(this.mirrorToPost.bind(this)),
        ],
      });
      this.view.dispatch({ selection: { anchor: text.length } });
      this.view.focus();
      this.text.listeners.add(onPostUpdate);
    });
    inject(DestroyRef).onDestroy(() => {
      this.text.listeners.delete(onPostUpdate);
      this.view?.destroy();
    });
  }

  /** If a list of completions is open, Escape closes only that list. */
  private closeOnEscape({ state }: EditorView): boolean {
    if (completionStatus(state) === 'active') return false;
    this.closed.emit(0);
    return true;
  }

  private mirrorToPost({ transactions }: ViewUpdate): void {
    const offset = this.range.from;
    for (const transaction of transactions) {
      const changesAnything = transaction.docChanged || transaction.selection !== undefined;
      if (!changesAnything || isMirrored(transaction)) continue;
      const changes: ChangeSpec[] = [];
      transaction.changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
        changes.push({ from: offset + from, to: offset + to, insert: inserted.toString() });
      });
      this.range = { from: offset, to: offset + transaction.newDoc.length };
      const { anchor, head } = transaction.newSelection.main;
      this.text.view.dispatch({
        changes,
        selection: { anchor: offset + anchor, head: offset + head },
        // The main text box must get exactly this change, or the two texts would differ.
        filter: false,
        userEvent: transaction.annotation(Transaction.userEvent),
        annotations: MIRRORED.of(true),
      });
    }
  }

  /** Follows a change that was made elsewhere, such as an undo, an added picture or a merge. */
  private mirrorFromPost({ changes, docChanged, state, transactions }: ViewUpdate): void {
    const { view } = this;
    if (!view || !docChanged || transactions.every(isMirrored)) return;
    const isBlockReplaced = changes.touchesRange(this.range.from, this.range.to) === 'cover';
    if (isBlockReplaced) {
      this.closed.emit(0);
      return;
    }
    const from = changes.mapPos(this.range.from, -1);
    const to = changes.mapPos(this.range.to, 1);
    this.range = { from, to };
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: state.sliceDoc(from, to) },
      selection: { anchor: Math.max(0, Math.min(to, state.selection.main.head) - from) },
      annotations: MIRRORED.of(true),
    });
  }
}
