import type { SaveResult } from '../../../src/model/editor.js';
import { reasonOf } from '../../problems/problem.js';
import { versionOf } from '../store/content-files.js';
import { readVersion, listVersions } from '../store/history.js';
import type { EditorState } from '../editor-state.js';
import {
  hasReadableFrontMatter,
  mayChangeNames,
  repairWikiLinks,
  findWikiLinks,
} from './repair-wiki-links.js';

const MOST_NAMED = 3;

function listOf(items: string[]): string {
  const named = items.slice(0, MOST_NAMED).join(', ');
  return items.length > MOST_NAMED ? `${named} and ${items.length - MOST_NAMED} more` : named;
}

/** A save with broken front matter gives a post no new names. Links still go by those of the text before it. */
async function lastReadable(root: string, file: string, before: string): Promise<string> {
  if (await hasReadableFrontMatter(before, file)) return before;
  for (const { id } of listVersions(root, file)) {
    const { text } = versionOf(readVersion(root, file, id), file);
    if (await hasReadableFrontMatter(text, file)) return text;
  }
  return before;
}

/**
 * After a save that changed a post's title or another of its names, mends the wiki links that went by the old one.
 * It never fails, since the text is saved by then. @returns what to tell the user.
 */
export async function updateWikiLinksAfterSave(
  bench: EditorState,
  file: string,
  before: string,
  after: string,
): Promise<Pick<SaveResult, 'linkNote' | 'linkWarning'>> {
  try {
    if (before === '' || !(await mayChangeNames(before, after, file))) return {};
    if ((await bench.withInventory(findWikiLinks)).length === 0) return {};
    const oldText = await lastReadable(bench.session.root, file, before);
    const { mended, broken } = await bench.withSavedFiles(async (_, content, look) => {
      const { names: oldNames } = await look(new Map([[file, oldText]]));
      return repairWikiLinks(await look(), content, oldNames);
    });
    const places = broken.map((link) => `${link.reference.text} in ${link.file}`);
    return {
      linkNote: mended.length > 0 ? `Wiki links were mended in ${listOf(mended)}.` : undefined,
      linkWarning:
        broken.length > 0
          ? `These links no longer lead to the same post: ${listOf(places)}. Link to its file instead.`
          : undefined,
    };
  } catch (cause) {
    return {
      linkWarning: `Wiki links to its old title could not be mended (${reasonOf(cause)}). Search for them.`,
    };
  }
}
