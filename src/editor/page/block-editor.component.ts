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
import { Annotation, Prec, Transaction } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { MarkdownKit } from '../markdown/markdown-kit';
import { PostText } from '../writing/post-text';
import type { PlacedBlock } from './place-blocks';

/** The change came from the other of the two text boxes. */
const ECHO = Annotation.define<boolean>();

/** One block's Markdown, in its place on the page. It is a window on the whole text, which keeps the undo history. */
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
  private readonly kit = inject(MarkdownKit);
  readonly block = input.required<PlacedBlock>();
  /** With the step by which it is to move. */
  readonly closed = output<number>();

  private readonly box = viewChild.required<ElementRef<HTMLElement>>('box');
  private view?: EditorView;
  private range = { from: 0, to: 0 };

  constructor() {
    const follow = this.follow.bind(this);
    afterNextRender(() => {
      const { from, to, text } = this.block().source;
      this.range = { from, to };
      this.view = new EditorView({
        parent: this.box().nativeElement,
        doc: text,
        extensions: [
          Prec.highest(keymap.of([{ key: 'Escape', run: this.leave.bind(this) }])),
          this.kit.extensions('This block'),
          EditorView.updateListener.of(this.forward.bind(this)),
        ],
      });
      this.view.dispatch({ selection: { anchor: text.length } });
      this.view.focus();
      this.text.listeners.add(follow);
    });
    inject(DestroyRef).onDestroy(() => {
      this.text.listeners.delete(follow);
      this.view?.destroy();
    });
  }

  /** An open list of completions closes first. */
  private leave({ state }: EditorView): boolean {
    const isFree = completionStatus(state) !== 'active';
    if (isFree) this.closed.emit(0);
    return isFree;
  }

  private forward({ transactions }: ViewUpdate): void {
    const { from } = this.range;
    for (const change of transactions.filter(
      (one) => !one.annotation(ECHO) && (one.docChanged || one.selection),
    )) {
      const changes: { from: number; to: number; insert: string }[] = [];
      change.changes.iterChanges((start, end, _from, _to, insert) =>
        changes.push({ from: from + start, to: from + end, insert: insert.toString() }),
      );
      this.range = { from, to: from + change.newDoc.length };
      const { anchor, head } = change.newSelection.main;
      this.text.view.dispatch({
        changes,
        selection: { anchor: from + anchor, head: from + head },
        // The whole text must get exactly this change, or the two would differ.
        filter: false,
        userEvent: change.annotation(Transaction.userEvent),
        annotations: ECHO.of(true),
      });
    }
  }

  /** After an undo, an added picture or a merge. */
  private follow({ changes, docChanged, state, transactions }: ViewUpdate): void {
    const { view } = this;
    if (!view || !docChanged || transactions.every((one) => one.annotation(ECHO))) return;
    if (changes.touchesRange(this.range.from, this.range.to) === 'cover') {
      this.closed.emit(0);
      return;
    }
    const { from, to } = (this.range = {
      from: changes.mapPos(this.range.from, -1),
      to: changes.mapPos(this.range.to, 1),
    });
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: state.sliceDoc(from, to) },
      selection: { anchor: Math.max(0, Math.min(to, state.selection.main.head) - from) },
      annotations: ECHO.of(true),
    });
  }
}
