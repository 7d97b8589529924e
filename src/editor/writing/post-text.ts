import { computed, inject, Injectable, type OnDestroy, signal } from '@angular/core';
import {
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from '@codemirror/commands';
import { Annotation, EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type { HeadAndBody } from '../../model/editor';
import { Api } from '../server/api';
import { joinHeadAndBody } from './head-and-body';
import { lineChanges } from './line-changes';

const SET_HEAD = StateEffect.define<string>();
/** Marks a change to the front matter that is undone together with the previous change. */
const JOINS_LAST_UNDO_STEP = Annotation.define<boolean>();

/** The front matter, which is part of the state but not of the document. */
const HEAD = StateField.define<string>({
  create: () => '',
  update: (head, { effects }) => effects.findLast((effect) => effect.is(SET_HEAD))?.value ?? head,
});

const headHistory = invertedEffects.of((transaction) => {
  const setsHead = transaction.effects.some((effect) => effect.is(SET_HEAD));
  if (!setsHead || transaction.annotation(JOINS_LAST_UNDO_STEP)) return [];
  return [SET_HEAD.of(transaction.startState.field(HEAD))];
});

/** The text of the open post. The text box holds only the body, but the front matter shares its undo history. */
@Injectable()
export class PostText implements OnDestroy {
  readonly view = new EditorView();
  readonly state = signal(EditorState.create({ extensions: HEAD }));
  readonly head = computed(() => this.state().field(HEAD));
  readonly doc = computed(() => this.state().doc);
  readonly body = computed(() => this.doc().toString());
  readonly headAndBody = computed((): HeadAndBody => ({ head: this.head(), body: this.body() }));
  readonly fullText = computed(() => joinHeadAndBody(this.headAndBody()));
  /** How many of the file's lines come before the body. */
  readonly headLineCount = computed(
    () => joinHeadAndBody({ head: this.head(), body: ' ' }).split('\n').length - 1,
  );
  readonly canUndo = computed(() => undoDepth(this.state()) > 0);
  readonly canRedo = computed(() => redoDepth(this.state()) > 0);
  readonly listeners = new Set<(update: ViewUpdate) => void>();
  private readonly api = inject(Api);

  start({ head, body }: HeadAndBody, extensions: Extension): void {
    const state = EditorState.create({
      doc: body,
      extensions: [
        HEAD.init(() => head),
        history({ minDepth: 1000 }),
        headHistory,
        keymap.of(historyKeymap),
        lineNumbers({ formatNumber: (line) => String(line + this.headLineCount()) }),
        EditorView.updateListener.of((update) => {
          this.state.set(update.state);
          for (const listener of this.listeners) listener(update);
        }),
        extensions,
      ],
    });
    this.state.set(state);
    this.view.setState(state);
  }

  /** Replaces the text in one undo step. With `joinsLastUndoStep`, the change becomes part of the previous step. */
  replace({ head, body }: HeadAndBody, joinsLastUndoStep = false): void {
    if (head === this.head() && body === this.body()) return;
    this.view.dispatch({
      changes: body === this.body() ? [] : lineChanges(this.body(), body),
      effects: head === this.head() ? [] : SET_HEAD.of(head),
      annotations: [isolateHistory.of('full'), JOINS_LAST_UNDO_STEP.of(joinsLastUndoStep)],
    });
  }

  async replaceFullText(text: string): Promise<void> {
    this.replace(await this.api.call('split', { text }));
  }

  undo(): boolean {
    return undo(this.view);
  }

  redo(): boolean {
    return redo(this.view);
  }

  ngOnDestroy(): void {
    this.view.destroy();
  }
}
