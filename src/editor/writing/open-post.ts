import { computed, effect, inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import type { Extension } from '@codemirror/state';
import type { SaveResult, FileVersion } from '../../model/editor';
import { Api } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { oneAtATime } from '../server/one-at-a-time';
import { Notices } from '../shell/notices';
import { UnsavedKeeper } from '../unsaved/unsaved-keeper';
import { type KeptText, UnsavedTexts } from '../unsaved/unsaved-texts';
import { FormEdits } from './form-edits';
import { PostText } from './post-text';

const SAID_AFTER_SAVING: Record<SaveResult['outcome'], string> = {
  saved: '',
  merged: 'Saved, together with changes that were made elsewhere.',
  recreated: 'Saved. The file was gone, and is back.',
  conflict: '',
};

/** Holds a post's text and its file in step: opening, saving, and taking in what changes elsewhere. */
@Injectable()
export class OpenPost {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);
  private readonly text = inject(PostText);
  private readonly edits = inject(FormEdits);
  private readonly unsavedTexts = inject(UnsavedTexts);
  readonly keeper = new UnsavedKeeper();

  readonly file = signal('');
  readonly isOpen = signal(false);
  /** What the text was typed over. */
  private readonly base = signal<FileVersion>({ text: '', hash: '' });
  readonly isUnsaved = computed(
    () => this.text.whole() !== this.base().text || this.edits.waiting().size > 0,
  );
  readonly isSaving = signal(false);
  readonly isGone = signal(false);
  /** The file is gone and its text was discarded, so a save has nothing to bring back. */
  readonly isDiscarded = computed(
    () => this.isGone() && !this.isUnsaved() && this.base().hash === '' && this.text.body() === '',
  );
  /** The file's text, where it has changed in the same lines as this one. */
  readonly rival = signal<string | undefined>(undefined);
  readonly copies = signal<string[]>([]);
  /** When the unsaved text that it was opened with was typed. */
  readonly recoveredFrom = signal<number | undefined>(undefined);
  /** More unsaved text of this file, from other closed tabs. */
  readonly otherTexts = signal<KeptText[]>([]);
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
    effect(() => {
      if (this.isOpen()) this.keep();
    });
    const catchUp = oneAtATime(() => this.inTurn(() => this.catchUp()).catch(() => undefined));
    inject(ChangeFeed).listen(catchUp);
  }

  open(file: string, extensions: Extension): Promise<void> {
    return this.inTurn(async () => {
      const [{ version, movedTo }, abandoned] = await Promise.all([
        this.api.call('open', { file }),
        this.unsavedTexts.abandoned(file),
      ]);
      const [kept, ...others] = abandoned;
      if (!version.hash && !kept && !movedTo)
        throw new Error(`There is no file ${file}. It may be in the bin.`);
      this.text.start(await this.api.call('split', kept ?? version), extensions);
      this.file.set((this.edits.file = file));
      this.base.set(kept?.base ?? version);
      this.keeper.start(kept);
      this.edits.waiting.set(new Map(kept?.fields));
      this.otherTexts.set(others);
      this.isOpen.set(true);
      await this.catchUp();
      if (this.isUnsaved()) this.recoveredFrom.set(kept?.time);
    });
  }

  /** @returns nothing if it failed, which is then shown. */
  save(): Promise<SaveResult | undefined> {
    return this.inTurn(async () => {
      if (!this.isOpen()) return undefined;
      if (this.isDiscarded()) {
        this.notices.say('There is nothing to save: the file is gone, and its text is discarded.');
        return undefined;
      }
      this.isSaving.set(true);
      try {
        return await this.write();
      } catch (cause) {
        this.notices.fail(cause, 'Not saved, but your text is kept.');
        return undefined;
      } finally {
        this.isSaving.set(false);
      }
    });
  }

  /** Back to what the file has. It can be undone. */
  discard(): Promise<void> {
    return this.inTurn(async () => {
      const { version } = await this.api.call('open', { file: this.file() });
      // If the file is gone its front matter stays, as new text without `draft: true` would be published.
      const text = version.hash ? version.text : (await this.api.call('split', this.base())).head;
      await this.text.replaceWhole(text);
      this.settleOn({ text, hash: version.hash });
      this.isGone.set(!version.hash);
      this.recoveredFrom.set(undefined);
    });
  }

  async forget({ id }: KeptText): Promise<void> {
    await this.unsavedTexts.drop(id);
    this.otherTexts.update((others) => others.filter((other) => other.id !== id));
  }

  /** Effects wait for the next frame, which a closing tab may not have. */
  keep(): void {
    const file = this.file();
    const text = this.text.whole();
    const base = this.base();
    const fields = [...this.edits.waiting()];
    this.keeper.keep(this.isUnsaved() ? { file, text, base, fields } : undefined);
  }

  private async write(): Promise<SaveResult> {
    await this.edits.settle();
    const text = this.text.whole();
    const saved = await this.api.call('save', { file: this.file(), text, base: this.base() });
    // Should the rest fail, what was sent is in the file all the same.
    this.settleOn(saved.version.text === text ? saved.version : { text, hash: '' });
    this.isGone.set(false);
    this.recoveredFrom.set(undefined);
    const said = saved.isNowUtf8
      ? "Saved as UTF-8, since the file's encoding lacks one of these characters."
      : SAID_AFTER_SAVING[saved.outcome];
    if (saved.linkWarning) this.notices.fail(new Error(saved.linkWarning), said || 'Saved.');
    else if (said || saved.linkNote) this.notices.say(`${said || 'Saved.'} ${saved.linkNote ?? ''}`.trim());
    else this.notices.clear();
    // Front matter that was typed into the text box moves to the form.
    if (saved.version.text !== text || this.text.head() === '')
      await this.takeIn(saved.version).catch(() => undefined);
    return saved;
  }

  private async catchUp(): Promise<void> {
    if (!this.isOpen()) return;
    await this.edits.settle();
    const { version, copies, movedTo } = await this.api.call('open', { file: this.file() });
    if (movedTo) {
      this.file.set((this.edits.file = movedTo));
      this.keep();
      await this.router.navigate([], { queryParams: { file: movedTo }, replaceUrl: true });
      return this.catchUp();
    }
    this.copies.set(copies);
    this.isGone.set(!version.hash);
    if (version.hash === this.base().hash) this.rival.set(undefined);
    else if (version.hash) await this.takeIn(version);
    // The server may have been away.
    this.keep();
  }

  private async takeIn(theirs: FileVersion): Promise<void> {
    const base = this.base().text;
    const mine = this.text.whole();
    const { text } =
      mine === base ? theirs : await this.api.call('merge', { base, mine, theirs: theirs.text });
    if (text === undefined) {
      this.rival.set(theirs.text);
      return;
    }
    const parts = await this.api.call('split', { text });
    // Typing went on meanwhile.
    if (this.text.whole() !== mine) return this.takeIn(theirs);
    this.text.replace(parts);
    this.settleOn(theirs);
    if (text !== mine)
      this.notices.say(
        `This file was changed elsewhere, and ${mine === base ? 'you see its new text' : 'that is merged into your text'}.`,
      );
  }

  private settleOn(version: FileVersion): void {
    this.base.set(version);
    this.rival.set(undefined);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return (this.queue = this.queue.then(work, work));
  }
}
