import type { Entry } from '../../../src/model/entry.js';
import type { Engine } from '../../engine/engine.js';
import { type FileSummary, SUMMARY } from '../../markdown/compile-steps.js';
import type { Site } from '../../site/site.js';

interface Deferred {
  /** The summary that the site is planned with. */
  planned: FileSummary;
  /** The summary of the text as it is now. */
  typed: FileSummary;
}

/** Everything in a summary but its title, description and excerpt. */
function serializeStructure({ hasFrontMatter, fields, text }: FileSummary): string {
  const otherFields = { ...fields, title: undefined, titlePieces: undefined, description: undefined };
  return JSON.stringify([hasFrontMatter, Boolean(text), otherFields]);
}

/** Words that the author has not changed stay as they are in the entry, where a plugin may have changed them. */
function withTypedWords(entry: Extract<Entry, { kind: 'post' }>, { planned, typed }: Deferred): Entry {
  const result = { ...entry, meta: { ...entry.meta } };
  if (typed.text?.title !== planned.text?.title) {
    result.titlePieces = typed.text?.titlePieces;
    result.meta.title = typed.text?.title ?? '';
  }
  if (typed.fields?.description !== planned.fields?.description)
    result.meta.description = typed.fields?.description;
  return result;
}

/**
 * A new title or excerpt makes the engine plan the whole site again, which is too slow to do at each keystroke. So while the
 * author types, the site is planned with the post's old summary, and only the post's own page gets the new words.
 */
export class DeferredSummaries {
  private readonly byFile = new Map<string, Deferred>();

  constructor(private readonly engine: Engine) {
    engine.override(SUMMARY, (file, typed) => {
      const deferred = this.byFile.get(file);
      if (!deferred) return typed;
      deferred.typed = typed;
      if (serializeStructure(typed) !== serializeStructure(deferred.planned)) deferred.planned = typed;
      return deferred.planned;
    });
  }

  /** Starts to hold back changes of this file's summary. It must be called before the engine sees the new text. */
  async defer(file: string): Promise<void> {
    if (this.byFile.has(file)) return;
    const summary = await this.engine.createTask().get(SUMMARY, file);
    this.byFile.set(file, { planned: summary, typed: summary });
  }

  release(file: string): void {
    this.byFile.delete(file);
  }

  /** Stops deferring. Returns the files whose summaries have changed, for which the site must be planned again. */
  releaseAll(): string[] {
    const changed = [...this.byFile].filter(
      ([, { planned, typed }]) => JSON.stringify(planned) !== JSON.stringify(typed),
    );
    this.byFile.clear();
    return changed.map(([file]) => file);
  }

  /** The same site, in which each post's own entry has the title and description as they are typed now. */
  previewOf<SiteType extends Site>(site: SiteType): SiteType {
    if (this.byFile.size === 0) return site;
    const entry = (url: string): Entry | undefined => {
      const planned = site.entry(url);
      const post = site.posts.find((candidate) => candidate.url === url);
      const deferred = post && this.byFile.get(post.file);
      return deferred && planned?.kind === 'post' ? withTypedWords(planned, deferred) : planned;
    };
    return { ...site, entry };
  }
}
