import { inject, Injectable, signal } from '@angular/core';
import type { FieldValue, HeadAndBody } from '../../model/editor';
import { Api, UnreachableError } from '../server/api';
import { Notices } from '../shell/notices';
import { joinHeadAndBody } from './head-and-body';
import { PostText } from './post-text';

/** Consecutive edits of one field. */
interface TypingRun {
  fieldName: string;
  before: HeadAndBody;
  after: HeadAndBody;
}

/** Stands for the text box of the raw front matter where a field's name is expected. */
const RAW_HEAD = '';

/** Writes the form's values into the post's text. The server makes each edit, as it reads front matter like a build. */
@Injectable()
export class FormEdits {
  /** The values that are not in the text yet, by field name. */
  readonly pending = signal<ReadonlyMap<string, FieldValue>>(new Map());
  /** Counts the values that the server has refused. After each refusal, the form is filled from the text again. */
  readonly refusalCount = signal(0);
  file = '';
  private readonly api = inject(Api);
  private readonly text = inject(PostText);
  private readonly notices = inject(Notices);
  private queue = Promise.resolve();
  /** Each edit of a run is applied to the text from before the run, so that half-typed values leave no trace. */
  private typingRun?: TypingRun;

  set(name: string, value: FieldValue): void {
    this.pending.update((pending) => new Map(pending).set(name, value));
    this.flush().catch(() => undefined);
  }

  /** Replaces the front matter with what was typed into its raw text box. */
  setHead(head: string): void {
    this.applyEdit(RAW_HEAD, { head, body: this.text.body() });
  }

  endTypingRun(): void {
    const end = (): void => {
      this.typingRun = undefined;
    };
    this.flush().then(end, end);
  }

  /** Writes all pending values into the text. If the server can't be reached, it rejects and they stay pending. */
  flush(): Promise<void> {
    const sendAll = (): Promise<void> => this.sendAllPending();
    this.queue = this.queue.then(sendAll, sendAll);
    return this.queue;
  }

  private async sendAllPending(): Promise<void> {
    let [next] = this.pending();
    while (next) {
      const [name, value] = next;
      await this.send(name, value);
      [next] = this.pending();
    }
  }

  private async send(name: string, value: FieldValue): Promise<void> {
    const text = joinHeadAndBody(this.textBeforeRun(name));
    const atStart = this.text.headAndBody();
    try {
      const edited = await this.api.call('setField', { file: this.file, name, value, text });
      const editsBody = edited.body !== atStart.body;
      const isOutdated =
        this.text.head() !== atStart.head || (editsBody && this.text.body() !== atStart.body);
      // The value stays pending, so it is sent again with the newer text.
      if (isOutdated) return;
      this.applyEdit(name, editsBody ? edited : { head: edited.head, body: this.text.body() });
    } catch (cause) {
      if (cause instanceof UnreachableError) throw cause;
      this.notices.showError(cause);
      this.refusalCount.update((count) => count + 1);
    }
    this.removePending(name, value);
  }

  /** A newer value that was typed in the meantime stays pending. */
  private removePending(name: string, sentValue: FieldValue): void {
    const pending = new Map(this.pending());
    if (pending.get(name) === sentValue) pending.delete(name);
    this.pending.set(pending);
  }

  /** Returns the text from before the field's typing run, or the current text if no such run is going on. */
  private textBeforeRun(fieldName: string): HeadAndBody {
    const run = this.typingRun;
    const current = this.text.headAndBody();
    const continuesRun =
      run?.fieldName === fieldName && run.after.head === current.head && run.after.body === current.body;
    return continuesRun ? run.before : current;
  }

  private applyEdit(fieldName: string, after: HeadAndBody): void {
    const before = this.textBeforeRun(fieldName);
    const joinsLastUndoStep = before.head !== this.text.head() && after.body === this.text.body();
    this.text.replace(after, joinsLastUndoStep);
    this.typingRun = { fieldName, before, after };
  }
}
