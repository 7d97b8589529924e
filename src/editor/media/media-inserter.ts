import { inject, Injectable, signal } from '@angular/core';
import type { UploadResult } from '../../model/editor';
import { insertBlock } from '../markdown/formats';
import { Api } from '../server/api';
import { Notices } from '../shell/notices';
import { OpenPost } from '../writing/open-post';
import { PostText } from '../writing/post-text';

/** A file that is beside the post now, and waits for its description. */
export interface AddedMedia extends UploadResult {
  file: File;
  describe: (description: string) => void;
}

type Described = UploadResult & { description: string };

function chooseFiles(accept: string, multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])]);
    };
    input.click();
  });
}

function markdownFor({ kind, name, description }: Described): string {
  if (kind === 'picture') return `![${description.replace(/[\\[\]*_`<&$]/g, '\\$&')}](${name})`;
  return `:::audio ${name}${description && ` title="${description.replaceAll('"', '”')}"`}`;
}

@Injectable()
export class MediaInserter {
  /** At most one. */
  readonly asking = signal<AddedMedia[]>([]);
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly post = inject(OpenPost);
  private readonly text = inject(PostText);

  async choose(): Promise<void> {
    await this.insert(await chooseFiles('image/*,audio/*', true));
  }

  async chooseLeadPicture(): Promise<Described | undefined> {
    const [file] = await chooseFiles('image/*', false);
    return file && this.add(file);
  }

  /** At the cursor. */
  async insert(files: File[]): Promise<void> {
    for (const file of files) {
      const added = await this.add(file);
      if (added) insertBlock(this.text.view, markdownFor(added));
    }
  }

  /** Pasted HTML may hold whole pictures. Each becomes a file; one that is refused stays in the text. */
  async storeInline(pasted: string): Promise<void> {
    for (const [address, data = ''] of pasted.matchAll(
      /(?<=\]\()data:image\/\w+;base64,([A-Za-z\d+/]+=*)(?=[) ])/g,
    )) {
      const file = new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], 'picture');
      const insert = (await this.notices.attempt(this.api.upload(this.post.file(), file)))?.name;
      const from = this.text.body().indexOf(address);
      if (insert && from >= 0)
        this.text.view.dispatch({ changes: { from, to: from + address.length, insert } });
    }
  }

  private async add(file: File): Promise<Described | undefined> {
    const uploaded = await this.notices.attempt(this.api.upload(this.post.file(), file));
    if (!uploaded) return undefined;
    const description = await new Promise<string>((describe) => {
      this.asking.set([{ ...uploaded, file, describe }]);
    });
    this.asking.set([]);
    return { ...uploaded, description: description.trim() };
  }
}
