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
import {
  Annotation,
  type ChangeSpec,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import { diffLines } from 'diff';
import type { HeadAndBody } from '../../model/editor';
import { Api } from '../server/api';

const SET_HEAD = StateEffect.define<string>();
/** This change to the front matter is undone together with the one before it. */
const GOES_ON = Annotation.define<boolean>();

const HEAD = StateField.define<string>({
  create: () => '',
  update: (head, { effects }) => effects.findLast((effect) => effect.is(SET_HEAD))?.value ?? head,
});

const headHistory = invertedEffects.of((change) =>
  change.effects.some((effect) => effect.is(SET_HEAD)) && !change.annotation(GOES_ON)
    ? [SET_HEAD.of(change.startState.field(HEAD))]
    : [],
);

/** A file may end at its closing fence. */
export const joinParts = ({ head, body }: HeadAndBody): string =>
  head + (head && body && !/[\n}]$/.test(head) ? '\n' : '') + body;

/** By lines, so that a cursor in the others stays where it is. */
function changesBetween(before: string, after: string): ChangeSpec[] {
  let from = 0;
  return (
    diffLines(before, after, { timeout: 500 })?.flatMap(({ added, removed, value }): ChangeSpec[] => {
      if (added) return [{ from, insert: value }];
      from += value.length;
      return removed ? [{ from: from - value.length, to: from }] : [];
    }) ?? [{ from, to: before.length, insert: after }]
  );
}

/** One post as it is typed. The text box holds the body; the front matter lies beside it, in the same undo history. */
@Injectable()
export class PostText implements OnDestroy {
  readonly view = new EditorView();
  readonly state = signal(EditorState.create({ extensions: HEAD }));
  readonly head = computed(() => this.state().field(HEAD));
  readonly doc = computed(() => this.state().doc);
  readonly body = computed(() => this.doc().toString());
  readonly parts = computed((): HeadAndBody => ({ head: this.head(), body: this.body() }));
  readonly whole = computed(() => joinParts(this.parts()));
  /** How many of the file's lines come before the body. */
  readonly linesAbove = computed(() => joinParts({ head: this.head(), body: ' ' }).split('\n').length - 1);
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
        lineNumbers({ formatNumber: (line) => String(line + this.linesAbove()) }),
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

  /** One step to undo, or with `goesOn` a part of the last one. */
  replace({ head, body }: HeadAndBody, goesOn = false): void {
    if (head === this.head() && body === this.body()) return;
    this.view.dispatch({
      changes: body === this.body() ? [] : changesBetween(this.body(), body),
      effects: head === this.head() ? [] : SET_HEAD.of(head),
      annotations: [isolateHistory.of('full'), GOES_ON.of(goesOn)],
    });
  }

  async replaceWhole(text: string): Promise<void> {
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
