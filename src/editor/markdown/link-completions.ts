import type { Completion, CompletionResult, CompletionSource } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { PostRow } from '../../model/editor';
import { decodePath, encodePath } from '../../model/url';
import type { Listing } from '../server/site-store';
import { normalizeForSearch } from '../text/normalize-for-search';
import { wantsBlocksOnly } from './blocks-only';
import { isInCode } from './is-in-code';

export interface LinkTargets {
  currentFile: () => string;
  loadListing: () => Promise<Listing>;
  loadAnchors: (file: string) => Promise<string[]>;
}

const MAX_OPTIONS = 50;
const MAX_WIKI_LABEL_LENGTH = 200;

const NOT_AFTER_PICTURE_OPENING = /(?<!!\[[^\]]*\]\()/;
// Each of these two captures the link's opening and what is typed after it. Neither matches a picture.
const LINK_START = new RegExp(String.raw`(\]\()${NOT_AFTER_PICTURE_OPENING.source}([^)\s]*)$`);
const WIKI_LINK_START = /(?<!!)(\[\[)([^[\]|]*)$/;

/** Matches the rest of a link's address, up to and including its closing `)` or `]]`. */
const REST_OF_LINK = /^[^\s)\]]*(?:\)|\]\])/;
const EXTERNAL_ADDRESS = /^(?:[a-z]+:|\/\/|www\.)/i;
/** Characters that mean something in Markdown. The label of a wiki link has no way to escape them. */
const MARKUP = /[[\]|`*_<>&\\~$]/g;
const UNSAFE_IN_PATH = /[\s()#?%<>:]/g;

const percentEncode = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

const trimTrailingSlash = (path: string): string => path.replace(/\/$/, '');

function relativePath(fromFile: string, toFile: string): string {
  const folders = fromFile.split('/').slice(0, -1);
  const segments = toFile.split('/');
  let sharedCount = 0;
  while (sharedCount < folders.length && folders[sharedCount] === segments[sharedCount]) sharedCount++;
  const stepsUp = folders.slice(sharedCount).map(() => '..');
  return [...stepsUp, ...segments.slice(sharedCount)].join('/').replace(UNSAFE_IN_PATH, percentEncode);
}

/** Finds the file that a link's path refers to, either by its relative path or by the address of its page. */
function findLinkedFile(path: string, currentFile: string, rows: PostRow[]): string | undefined {
  if (path === '') return currentFile;
  const resolved = new URL(path, `file:///${encodePath(currentFile)}`);
  const file = decodePath(resolved.pathname).slice(1);
  const hasAddress = ({ href }: PostRow): boolean =>
    href !== undefined && trimTrailingSlash(href) === trimTrailingSlash(path);
  return rows.find((row) => row.file === file || hasAddress(row))?.file;
}

function isInTable(state: EditorState, position: number): boolean {
  const node = syntaxTree(state).resolveInner(position, -1);
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor.name === 'Table') return true;
  }
  return node.name === 'Table';
}

/** Writes a link that shows a post's title but survives a change of that title: a wiki link if possible. */
function formatStableLink(
  { title, wikiName, file }: PostRow,
  currentFile: string,
  separator: string,
): string {
  const escaped = title.replace(MARKUP, '\\$&');
  const fitsWikiLink = wikiName !== undefined && escaped === title && title.length <= MAX_WIKI_LABEL_LENGTH;
  return fitsWikiLink
    ? `[[${wikiName}${separator}${title}]]`
    : `[${escaped}](${relativePath(currentFile, file)})`;
}

/**
 * Inserts text that closes the link, and leaves the cursor after it. If the link was closed already, its old end
 * is replaced.
 * @param opening the characters before the typed ones that are replaced too.
 */
function applyLinkEnd(insert: string, opening = ''): Completion['apply'] {
  return (view, _completion, typedFrom, typedTo) => {
    const from = typedFrom - opening.length;
    const oldEnd = REST_OF_LINK.exec(view.state.sliceDoc(typedTo, typedTo + 300))?.[0] ?? '';
    view.dispatch({
      changes: { from, to: typedTo + oldEnd.length, insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input.complete',
    });
  };
}

/** Keeps the options that contain every word of what is typed before the cursor. */
function filterOptions(options: Completion[], typed: string, cursor: number): CompletionResult {
  const words = normalizeForSearch(decodePath(typed))
    .split(/[\s/]+/)
    .filter((word) => !/^\.*$/.test(word));
  const hasAllWords = ({ label, detail = '' }: Completion): boolean =>
    words.every((word) => normalizeForSearch(`${label} ${detail}`).includes(word));
  const matches: Completion[] = [];
  for (const option of options) {
    if (hasAllWords(option)) matches.push(option);
    if (matches.length === MAX_OPTIONS) break;
  }
  return { from: cursor - typed.length, options: matches, filter: false };
}

/** Completes posts, lists and anchors after `](`, and the titles of posts after `[[`. */
export function linkCompletions({ currentFile, loadListing, loadAnchors }: LinkTargets): CompletionSource {
  return async (context) => {
    const { state, pos } = context;
    if (wantsBlocksOnly(state)) return null;
    const lineStart = context.matchBefore(/.*/)?.text ?? '';
    const [, opening, typed = ''] = LINK_START.exec(lineStart) ?? WIKI_LINK_START.exec(lineStart) ?? [];
    if (!opening || EXTERNAL_ADDRESS.test(typed) || isInCode(state, pos)) return null;
    const { rows, lists } = await loadListing();
    const file = currentFile();
    const otherPosts = rows.filter((row) => row.href && row.file !== file);

    if (opening === '[[') {
      // In a table, an unescaped bar would end the cell.
      const separator = isInTable(state, pos) ? '\\|' : '|';
      const options = otherPosts.map((row) => ({
        label: row.title,
        detail: row.file,
        apply: applyLinkEnd(formatStableLink(row, file, separator), opening),
      }));
      return filterOptions(options, typed, pos);
    }

    const [path = '', anchor] = typed.split('#');
    if (anchor !== undefined) {
      const linkedFile = findLinkedFile(path, file, rows);
      const anchors = linkedFile ? await loadAnchors(linkedFile) : [];
      const options = anchors.map((name) => ({ label: name, apply: applyLinkEnd(`${name})`) }));
      return filterOptions(options, anchor, pos);
    }

    const postTargets = otherPosts.map((row) => ({
      title: row.title,
      href: path.startsWith('/') ? (row.href ?? '') : relativePath(file, row.file),
    }));
    const options = [...postTargets, ...lists].map(({ title, href }) => ({
      label: title,
      detail: href,
      apply: applyLinkEnd(`${href})`),
    }));
    return filterOptions(options, path, pos);
  };
}
