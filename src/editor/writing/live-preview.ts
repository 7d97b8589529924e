import { DestroyRef, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { setDiagnostics } from '@codemirror/lint';
import type { FormField, EditorProblem } from '../../model/editor';
import { Api, messageOf, Unreachable } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { oneAtATime } from '../server/one-at-a-time';
import { FormEdits } from './form-edits';
import { OpenPost } from './open-post';
import { PostText } from './post-text';

/** Half a link is no problem yet. */
const PAUSE_MILLISECONDS = 350;

/** Has the server show the text as it is typed, and keeps what the server then says of it. */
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
  private isOver = false;
  private timer?: number;

  readonly send = oneAtATime(async () => {
    if (this.post.isOpen() && !this.isOver) await this.ask();
    if (this.isOver) await this.api.call('endPreview', { tab: this.feed.tab }).catch(() => undefined);
  });

  constructor() {
    // At once, and not with the next frame.
    this.text.listeners.add(({ docChanged }) => {
      if (docChanged) this.send();
    });
    effect(() => {
      const causes = [this.post.isOpen(), this.text.head(), this.edits.refusals(), this.edits.waiting().size];
      if (causes[0]) untracked(this.send);
    });
    // A tab that only looks on must not take another's text off the page.
    this.feed.listen(() => {
      if (this.post.isUnsaved() || document.hasFocus()) this.send();
    });
    inject(DestroyRef).onDestroy(() => {
      this.isOver = true;
      clearTimeout(this.timer);
      this.send();
    });
  }

  private async ask(): Promise<void> {
    const text = this.text.whole();
    const head = this.text.head();
    let problems: EditorProblem[];
    try {
      const preview = await this.api.call('preview', { file: this.post.file(), text, tab: this.feed.tab });
      if (preview.href) this.href.set(preview.href);
      // An answer to an older text would take back what has been typed since.
      const isCurrent = head === this.text.head() && this.edits.waiting().size === 0;
      if (isCurrent && (text === this.text.whole() || this.form()?.length === 0)) this.form.set(preview.form);
      ({ problems } = preview);
    } catch (cause) {
      if (cause instanceof Unreachable) return;
      problems = [{ severity: 'error', message: messageOf(cause), mend: '' }];
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (text === this.text.whole() && !this.isOver) this.mark(problems);
    }, PAUSE_MILLISECONDS);
  }

  private mark(problems: EditorProblem[]): void {
    if (problems.length + this.problems().length === 0) return;
    const { view } = this.text;
    const { doc } = view.state;
    const marks = problems.flatMap(({ line = 0, severity, message, mend }) => {
      const number = Math.min(line - this.text.linesAbove(), doc.lines);
      if (number < 1) return [];
      const { from, to, text } = doc.line(number);
      const quoted = /"([^"]+)"/.exec(message)?.[1] ?? '';
      const start = quoted && text.includes(quoted) ? from + text.indexOf(quoted) : undefined;
      return {
        from: start ?? from,
        to: start === undefined ? to : start + quoted.length,
        severity,
        message: `${message} ${mend}`,
      };
    });
    this.problems.set(problems);
    view.dispatch(setDiagnostics(view.state, marks));
  }
}
