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

const MAX_LISTED_ITEMS = 3;

function formatList(items: string[]): string {
  const listed = items.slice(0, MAX_LISTED_ITEMS).join(', ');
  return items.length > MAX_LISTED_ITEMS ? `${listed} and ${items.length - MAX_LISTED_ITEMS} more` : listed;
}

/** A save with broken front matter does not change a post's names, so links still use those of an earlier text. */
export async function findLastReadableText(root: string, file: string, before: string): Promise<string> {
  if (await hasReadableFrontMatter(before, file)) return before;
  for (const { id } of listVersions(root, file)) {
    const { text } = versionOf(readVersion(root, file, id), file);
    if (await hasReadableFrontMatter(text, file)) return text;
  }
  return before;
}

/**
 * After a save that changed a post's title or another of its names, mends the wiki links that used the old name.
 * It never fails, since the text is saved by then.
 * @returns the messages for the user.
 */
export async function updateWikiLinksAfterSave(
  state: EditorState,
  file: string,
  before: string,
  after: string,
): Promise<Pick<SaveResult, 'linkNote' | 'linkWarning'>> {
  try {
    if (before === '' || !(await mayChangeNames(before, after, file))) return {};
    if ((await state.withInventory(findWikiLinks)).length === 0) return {};
    const oldText = await findLastReadableText(state.session.root, file, before);
    const { mended, broken } = await state.withSavedFiles(async (_, content, reload) => {
      const { names: oldNames } = await reload(new Map([[file, oldText]]));
      return repairWikiLinks(await reload(), content, oldNames);
    });
    const places = broken.map((link) => `${link.reference.text} in ${link.file}`);
    return {
      linkNote: mended.length > 0 ? `Wiki links were mended in ${formatList(mended)}.` : undefined,
      linkWarning:
        broken.length > 0
          ? `These links no longer lead to the same post: ${formatList(places)}. Link to its file instead.`
          : undefined,
    };
  } catch (cause) {
    return {
      linkWarning: `Wiki links to its old title could not be mended (${reasonOf(cause)}). Search for them.`,
    };
  }
}
