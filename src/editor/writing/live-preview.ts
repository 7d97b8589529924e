import { DestroyRef, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { setDiagnostics } from '@codemirror/lint';
import type { FormField, EditorProblem } from '../../model/editor';
import { Api, errorMessage, UnreachableError } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { coalesceCalls } from '../server/coalesce-calls';
import { FormEdits } from './form-edits';
import { OpenPost } from './open-post';
import { PostText } from './post-text';
import { toDiagnostics } from './problem-diagnostics';

/** Problems are shown only once typing pauses, so that a half-typed link is not marked. */
const PROBLEM_DELAY_MS = 350;

/** Sends the text to the server as it is typed, and holds the answer: the page's address, the form and the problems. */
@Injectable()
export class LivePreview {
  readonly href = signal<string | undefined>(undefined);
  readonly form = signal<FormField[] | undefined>([]);
  readonly problems = signal<EditorProblem[]>([]);
  private readonly api = inject(Api);
  private readonly feed = inject(ChangeFeed);
  private readonly post = inject(OpenPost);
  private readonly text = inject(PostText);
  private readonly edits = inject(FormEdits);
  private isDestroyed = false;
  private timer?: number;

  readonly refresh = coalesceCalls(async () => {
    if (this.post.isOpen() && !this.isDestroyed) await this.requestPreview();
    if (this.isDestroyed) await this.api.call('endPreview', { tab: this.feed.tabId }).catch(() => undefined);
  });

  constructor() {
    // A listener runs at once, whereas an effect would wait for the next frame.
    this.text.listeners.add(({ docChanged }) => {
      if (docChanged) this.refresh();
    });
    effect(() => {
      // The effect runs again when any of these signals changes.
      this.text.head();
      this.edits.refusalCount();
      this.edits.pending();
      if (this.post.isOpen()) untracked(this.refresh);
    });
    // An idle tab must not replace the text that another tab is previewing.
    this.feed.listen(() => {
      if (this.post.isUnsaved() || document.hasFocus()) this.refresh();
    });
    inject(DestroyRef).onDestroy(() => {
      this.isDestroyed = true;
      clearTimeout(this.timer);
      this.refresh();
    });
  }

  private async requestPreview(): Promise<void> {
    const text = this.text.fullText();
    const head = this.text.head();
    let problems: EditorProblem[];
    try {
      const preview = await this.api.call('preview', { file: this.post.file(), text, tab: this.feed.tabId });
      if (preview.href) this.href.set(preview.href);
      // The form for an older text would overwrite what has been typed since.
      const isHeadCurrent = head === this.text.head() && this.edits.pending().size === 0;
      const isTextCurrent = text === this.text.fullText();
      const isFirstForm = this.form()?.length === 0;
      if (isHeadCurrent && (isTextCurrent || isFirstForm)) this.form.set(preview.form);
      problems = preview.problems;
    } catch (cause) {
      if (cause instanceof UnreachableError) return;
      problems = [{ severity: 'error', message: errorMessage(cause), mend: '' }];
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (text === this.text.fullText() && !this.isDestroyed) this.showProblems(problems);
    }, PROBLEM_DELAY_MS);
  }

  private showProblems(problems: EditorProblem[]): void {
    if (problems.length === 0 && this.problems().length === 0) return;
    const { view } = this.text;
    const diagnostics = toDiagnostics(problems, view.state.doc, this.text.headLineCount());
    this.problems.set(problems);
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }
}
