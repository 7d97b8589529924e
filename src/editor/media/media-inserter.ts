import { inject, Injectable, signal } from '@angular/core';
import type { UploadResult } from '../../model/editor';
import { insertBlock } from '../markdown/insert-block';
import { Api } from '../server/api';
import { Notices } from '../shell/notices';
import { OpenPost } from '../writing/open-post';
import { PostText } from '../writing/post-text';

/** A file that is stored beside the post and is waiting for the author to describe it. */
export interface AddedMedia extends UploadResult {
  file: File;
  describe: (description: string) => void;
}

type DescribedMedia = UploadResult & { description: string };

const MARKUP = /[\\[\]*_`<&$]/g;
const BASE64 = /[A-Za-z\d+/]+=*/;
/** Matches a data URL that is the address of a Markdown picture, and captures its data. */
const INLINE_PICTURE = new RegExp(String.raw`(?<=\]\()data:image/\w+;base64,(${BASE64.source})(?=[) ])`, 'g');

function chooseFiles(accept: string, multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    const finish = (): void => {
      resolve([...(input.files ?? [])]);
    };
    input.onchange = finish;
    input.oncancel = finish;
    input.click();
  });
}

function toMarkdown({ kind, name, description }: DescribedMedia): string {
  if (kind === 'picture') return `![${description.replace(MARKUP, '\\$&')}](${name})`;
  if (!description) return `:::audio ${name}`;
  return `:::audio ${name} title="${description.replaceAll('"', '”')}"`;
}

/** Uploads pictures and sounds to the open post's folder, and writes their Markdown. */
@Injectable()
export class MediaInserter {
  /** Holds at most one file. It is a list so that `@for` creates a new dialog for each file. */
  readonly awaitingDescription = signal<AddedMedia[]>([]);
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly post = inject(OpenPost);
  private readonly text = inject(PostText);

  async choose(): Promise<void> {
    await this.insert(await chooseFiles('image/*,audio/*', true));
  }

  async chooseLeadPicture(): Promise<DescribedMedia | undefined> {
    const [file] = await chooseFiles('image/*', false);
    return file && this.uploadAndDescribe(file);
  }

  /** Uploads the files and inserts them at the cursor. */
  async insert(files: File[]): Promise<void> {
    for (const file of files) {
      const added = await this.uploadAndDescribe(file);
      if (added) insertBlock(this.text.view, toMarkdown(added));
    }
  }

  /** Turns each picture that was pasted as a data URL into a file. If the server refuses one, its data URL stays. */
  async uploadInlinePictures(pasted: string): Promise<void> {
    for (const [dataUrl, base64 = ''] of pasted.matchAll(INLINE_PICTURE)) {
      const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      const uploaded = await this.notices.attempt(
        this.api.upload(this.post.file(), new File([bytes], 'picture')),
      );
      const from = this.text.body().indexOf(dataUrl);
      if (!uploaded || from < 0) continue;
      this.text.view.dispatch({ changes: { from, to: from + dataUrl.length, insert: uploaded.name } });
    }
  }

  private async uploadAndDescribe(file: File): Promise<DescribedMedia | undefined> {
    const uploaded = await this.notices.attempt(this.api.upload(this.post.file(), file));
    if (!uploaded) return undefined;
    const description = await new Promise<string>((describe) => {
      this.awaitingDescription.set([{ ...uploaded, file, describe }]);
    });
    this.awaitingDescription.set([]);
    return { ...uploaded, description: description.trim() };
  }
}
