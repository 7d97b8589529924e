import { computed, effect, inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import type { Extension } from '@codemirror/state';
import type { SaveResult, FileVersion } from '../../model/editor';
import { Api } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { coalesceCalls } from '../server/coalesce-calls';
import { Notices } from '../shell/notices';
import { UnsavedBackup } from '../unsaved/unsaved-backup';
import { type StoredText, UnsavedTexts } from '../unsaved/unsaved-texts';
import { FormEdits } from './form-edits';
import { PostText } from './post-text';
import { describeSave } from './save-notice';

/** Keeps a post's text in step with its file: opens it, saves it, and merges changes that are made elsewhere. */
@Injectable()
export class OpenPost {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);
  private readonly text = inject(PostText);
  private readonly edits = inject(FormEdits);
  private readonly unsavedTexts = inject(UnsavedTexts);
  readonly backup = new UnsavedBackup();

  readonly file = signal('');
  readonly isOpen = signal(false);
  /** The version of the file that the author's text is based on. */
  private readonly base = signal<FileVersion>({ text: '', hash: '' });
  readonly isUnsaved = computed(
    () => this.text.fullText() !== this.base().text || this.edits.pending().size > 0,
  );
  readonly isSaving = signal(false);
  readonly isGone = signal(false);
  /** The file is gone and its text was discarded, so a save has nothing to bring back. */
  readonly isDiscarded = computed(
    () => this.isGone() && !this.isUnsaved() && this.base().hash === '' && this.text.body() === '',
  );
  /** The file's text, if it was changed elsewhere in lines that the author has changed too. */
  readonly conflictingText = signal<string | undefined>(undefined);
  /** The files that hold the other version after a conflicting save. */
  readonly conflictCopies = signal<string[]>([]);
  /** If the post was opened with recovered unsaved text, the time when that text was typed. */
  readonly recoveredTextTime = signal<number | undefined>(undefined);
  /** Further unsaved texts of this file, which other closed tabs have left. */
  readonly otherTexts = signal<StoredText[]>([]);
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
    effect(() => {
      if (this.isOpen()) this.backUp();
    });
    const syncWithFile = coalesceCalls(() => this.enqueue(() => this.syncWithFile()).catch(() => undefined));
    inject(ChangeFeed).listen(syncWithFile);
  }

  open(file: string, extensions: Extension): Promise<void> {
    return this.enqueue(async () => {
      const [{ version, movedTo }, abandoned] = await Promise.all([
        this.api.call('open', { file }),
        this.unsavedTexts.abandoned(file),
      ]);
      const [recovered, ...others] = abandoned;
      if (!version.hash && !recovered && !movedTo) {
        throw new Error(`There is no file ${file}. It may be in the bin.`);
      }
      this.text.start(await this.api.call('split', recovered ?? version), extensions);
      this.setFile(file);
      this.base.set(recovered?.base ?? version);
      this.backup.start(recovered);
      this.edits.pending.set(new Map(recovered?.fields));
      this.otherTexts.set(others);
      this.isOpen.set(true);
      await this.syncWithFile();
      if (this.isUnsaved()) this.recoveredTextTime.set(recovered?.time);
    });
  }

  /**
   * @param warning is shown with the save's own notice.
   * @returns undefined if nothing was saved. A notice then says why.
   */
  save(warning?: string): Promise<SaveResult | undefined> {
    return this.enqueue(async () => {
      if (!this.isOpen()) return undefined;
      if (this.isDiscarded()) {
        this.notices.show('There is nothing to save: the file is gone, and its text is discarded.');
        return undefined;
      }
      this.isSaving.set(true);
      try {
        return await this.write(warning);
      } catch (cause) {
        this.notices.showError(cause, 'Not saved, but your text is kept.');
        return undefined;
      } finally {
        this.isSaving.set(false);
      }
    });
  }

  /** Replaces the author's text with the file's. This can be undone. */
  discard(): Promise<void> {
    return this.enqueue(async () => {
      const { version } = await this.api.call('open', { file: this.file() });
      // If the file is gone its front matter stays, as new text without `draft: true` would be published.
      const text = version.hash ? version.text : (await this.api.call('split', this.base())).head;
      await this.text.replaceFullText(text);
      this.setBase({ text, hash: version.hash });
      this.isGone.set(!version.hash);
      this.recoveredTextTime.set(undefined);
    });
  }

  async dropOtherText({ id }: StoredText): Promise<void> {
    await this.unsavedTexts.drop(id);
    this.otherTexts.update((others) => others.filter((other) => other.id !== id));
  }

  /** An effect calls this on every change. A closing tab must call it too, as effects wait for the next frame. */
  backUp(): void {
    const file = this.file();
    const text = this.text.fullText();
    const base = this.base();
    const fields = [...this.edits.pending()];
    this.backup.update(this.isUnsaved() ? { file, text, base, fields } : undefined);
  }

  private async write(warning = ''): Promise<SaveResult> {
    await this.edits.flush();
    const text = this.text.fullText();
    const saved = await this.api.call('save', { file: this.file(), text, base: this.base() });
    // The base is set first, because the text is in the file even if one of the later steps fails.
    this.setBase(saved.version.text === text ? saved.version : { text, hash: '' });
    this.isGone.set(false);
    this.recoveredTextTime.set(undefined);
    const privacyWarning = `${warning} ${saved.privacyWarning ?? ''}`.trim();
    const notice = describeSave({ ...saved, privacyWarning });
    if (notice && !notice.warning) this.notices.show(notice.text);
    else this.notices.clear();
    // Front matter that was typed into the text box moves to the form.
    if (saved.version.text !== text || this.text.head() === '') {
      await this.mergeIn(saved.version).catch(() => undefined);
    }
    // A warning is shown last, so that the merge's notice does not replace it.
    if (notice?.warning) this.notices.showError(new Error(notice.warning), notice.text);
    return saved;
  }

  private async syncWithFile(): Promise<void> {
    if (!this.isOpen()) return;
    await this.edits.flush();
    const { version, copies, movedTo } = await this.api.call('open', { file: this.file() });
    if (movedTo) {
      this.setFile(movedTo);
      this.backUp();
      await this.router.navigate([], { queryParams: { file: movedTo }, replaceUrl: true });
      return this.syncWithFile();
    }
    this.conflictCopies.set(copies);
    this.isGone.set(!version.hash);
    if (version.hash === this.base().hash) this.conflictingText.set(undefined);
    else if (version.hash) await this.mergeIn(version);
    // The server may have been down and missed the last backup.
    this.backUp();
  }

  private async mergeIn(theirs: FileVersion): Promise<void> {
    const base = this.base().text;
    const mine = this.text.fullText();
    const { text } =
      mine === base ? theirs : await this.api.call('merge', { base, mine, theirs: theirs.text });
    if (text === undefined) {
      this.conflictingText.set(theirs.text);
      return;
    }
    const merged = await this.api.call('split', { text });
    // Start again if the author has typed while the server was answering.
    if (this.text.fullText() !== mine) return this.mergeIn(theirs);
    this.text.replace(merged);
    this.setBase(theirs);
    if (text !== mine) {
      const outcome = mine === base ? 'you see its new text' : 'that is merged into your text';
      this.notices.show(`This file was changed elsewhere, and ${outcome}.`);
    }
  }

  private setFile(file: string): void {
    this.edits.file = file;
    this.file.set(file);
  }

  private setBase(version: FileVersion): void {
    this.base.set(version);
    this.conflictingText.set(undefined);
  }

  /** Runs a task after all earlier tasks have ended, so that opening, saving and merging never overlap. */
  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task, task);
    this.queue = result;
    return result;
  }
}
