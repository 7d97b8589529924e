import { PICTURE_FILE } from '../text/call.js';
import type { Item } from './export.js';

/** Looks up the items that a post refers to. */
export class Library {
  readonly attachments: Item[];
  private readonly itemsById: Map<string, Item>;
  private readonly filesByPageUrl: Map<string, string | undefined>;

  constructor(items: Item[]) {
    this.attachments = items.filter(({ fields }) => fields.attachment_url);
    this.itemsById = new Map(items.map((item) => [item.fields.post_id ?? '', item]));
    this.filesByPageUrl = new Map(
      this.attachments.map(({ fields }) => [fields.link ?? '', fields.attachment_url]),
    );
  }

  findItem(id = ''): Item | undefined {
    return this.itemsById.get(id);
  }

  findUploadedPictures(postId = ''): Item[] {
    return this.attachments.filter(
      ({ fields }) => fields.post_parent === postId && PICTURE_FILE.test(fields.attachment_url ?? ''),
    );
  }

  /** Each attachment had a page, which the new site lacks. This finds the attachment's file by that page's address. */
  findAttachmentFile(pageUrl: string): string | undefined {
    return this.filesByPageUrl.get(pageUrl.replace(/\/?$/, '/'));
  }
}
