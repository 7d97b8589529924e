import { inject, Injectable, signal } from '@angular/core';
import type { FieldValue, HeadAndBody } from '../../model/editor';
import { Api, Unreachable } from '../server/api';
import { Notices } from '../shell/notices';
import { joinParts, PostText } from './post-text';

/** Puts what is typed into the form into the text. The server does that, as it reads front matter as a build does. */
@Injectable()
export class FormEdits {
  /** Not in the text yet. */
  readonly waiting = signal<ReadonlyMap<string, FieldValue>>(new Map());
  /** Counts the values that were refused, after which the form shows the text's again. */
  readonly refusals = signal(0);
  file = '';
  private readonly api = inject(Api);
  private readonly text = inject(PostText);
  private readonly notices = inject(Notices);
  private queue = Promise.resolve();
  /** Typing on in one field starts from the text as it was, so that no value on the way leaves a trace. */
  private streak?: { name: string; before: HeadAndBody; after: HeadAndBody };

  set(name: string, value: FieldValue): void {
    this.waiting.update((waiting) => new Map([...waiting, [name, value]]));
    this.settle().catch(() => undefined);
  }

  /** The front matter's own text was typed in. */
  setHead(head: string): void {
    this.change('', { head, body: this.text.body() });
  }

  endStreak(): void {
    const end = (): void => {
      this.streak = undefined;
    };
    this.settle().then(end, end);
  }

  /** Fails if the server can't be reached. What waits then goes on waiting. */
  settle(): Promise<void> {
    const work = async (): Promise<void> => {
      for (let next; (next = [...this.waiting()][0]);) await this.send(...next);
    };
    return (this.queue = this.queue.then(work, work));
  }

  private async send(name: string, value: FieldValue): Promise<void> {
    const { file, text } = this;
    const start = this.startOf(name);
    const { head, body } = this.text.parts();
    try {
      const parts = await this.api.call('setField', { file, name, value, text: joinParts(start) });
      const keepsBody = parts.body === body;
      if (text.head() !== head || (!keepsBody && text.body() !== body)) return;
      this.change(name, keepsBody ? { head: parts.head, body: text.body() } : parts);
    } catch (cause) {
      if (cause instanceof Unreachable) throw cause;
      this.notices.fail(cause);
      this.refusals.update((count) => count + 1);
    }
    this.waiting.update(
      (waiting) => new Map([...waiting].filter(([other, latest]) => other !== name || latest !== value)),
    );
  }

  private startOf(name: string): HeadAndBody {
    const { streak } = this;
    const now = this.text.parts();
    return streak?.name === name && streak.after.head === now.head && streak.after.body === now.body
      ? streak.before
      : now;
  }

  private change(name: string, parts: HeadAndBody): void {
    const before = this.startOf(name);
    this.text.replace(parts, before.head !== this.text.head() && parts.body === this.text.body());
    this.streak = { name, before, after: parts };
  }
}
