import type { Completion, CompletionResult, CompletionSource } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { PostRow } from '../../model/editor';
import { decodePath, encodePath } from '../../model/url';
import { plain } from '../dashboard/filter-rows';
import type { Listing } from '../server/site-store';
import { isInCode } from './is-in-code';

export interface LinkTargets {
  file: () => string;
  listing: () => Promise<Listing>;
  anchorsOf: (file: string) => Promise<string[]>;
}

const MOST_SHOWN = 50;
/** Not those of pictures. */
const LINK_START = /(\]\()(?<!!\[[^\]]*\]\()([^)\s]*)$/;
const WIKI_START = /(?<!!)(\[\[)([^[\]|]*)$/;
/** Signs that Markdown would make something of, and that a wiki link's label has no way to escape. */
const MARKUP = /[[\]|`*_<>&\\~$]/g;
const LONGEST_LABEL = 200;

function relativePath(from: string, to: string): string {
  const folders = from.split('/').slice(0, -1);
  const parts = to.split('/');
  const shared = [...folders, undefined].findIndex((folder, index) => folder !== parts[index]);
  const path = [...folders.slice(shared).map(() => '..'), ...parts.slice(shared)].join('/');
  return path.replace(
    /[\s()#?%<>:]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

function fileMeant(path: string, own: string, rows: PostRow[]): string | undefined {
  if (path === '') return own;
  const file = decodePath(new URL(path, `file:///${encodePath(own)}`).pathname).slice(1);
  return rows.find((row) => row.file === file || row.href?.replace(/\/$/, '') === path.replace(/\/$/, ''))
    ?.file;
}

function isInTable(state: EditorState, position: number): boolean {
  const node = syntaxTree(state).resolveInner(position, -1);
  for (let above = node.parent; above; above = above.parent) if (above.name === 'Table') return true;
  return node.name === 'Table';
}

/** A link that shows a post's title but does not depend on it. Where no wiki link can do that, it is a Markdown link. */
function lastingLink({ title, wikiName, file }: PostRow, own: string, bar: string): string {
  const escaped = title.replace(MARKUP, '\\$&');
  const fitsWikiLink = wikiName !== undefined && escaped === title && title.length <= LONGEST_LABEL;
  return fitsWikiLink ? `[[${wikiName}${bar}${title}]]` : `[${escaped}](${relativePath(own, file)})`;
}

/**
 * It closes the link unless that is closed, and leaves the cursor after it.
 * @param opening how many characters before the typed ones are replaced too.
 */
function closing(insert: string, end: string, opening = 0): Completion['apply'] {
  return (view, _, from, to) => {
    const rest = /^[^\s)\]]*(?:\)|\]\])/.exec(view.state.sliceDoc(to, to + 300))?.[0];
    const text = insert + end;
    view.dispatch({
      changes: { from: from - opening, to: to + (rest?.length ?? 0), insert: text },
      selection: { anchor: from - opening + text.length },
      userEvent: 'input.complete',
    });
  };
}

function matching(from: number, typed: string, options: Completion[]): CompletionResult {
  const words = plain(decodePath(typed))
    .split(/[\s/]+/)
    .filter((word) => !/^\.*$/.test(word));
  const fits = ({ label, detail = '' }: Completion): boolean =>
    words.every((word) => plain(`${label} ${detail}`).includes(word));
  const found: Completion[] = [];
  for (const option of options) if (found.length < MOST_SHOWN && fits(option)) found.push(option);
  return { from, options: found, filter: false };
}

/** Posts, lists and anchors after `](`, and titles after `[[`. */
export function linkCompletions({ file, listing, anchorsOf }: LinkTargets): CompletionSource {
  return async (context) => {
    const before = context.matchBefore(/.*/)?.text ?? '';
    const [, opening, typed = ''] = LINK_START.exec(before) ?? WIKI_START.exec(before) ?? [];
    if (!opening || /^(?:[a-z]+:|\/\/|www\.)/i.test(typed) || isInCode(context.state, context.pos))
      return null;
    const { rows, lists } = await listing();
    const own = file();
    const from = context.pos - typed.length;
    const posts = rows.filter((row) => row.href && row.file !== own);
    if (opening === '[[') {
      // In a table, a bar would end the cell.
      const bar = isInTable(context.state, context.pos) ? '\\|' : '|';
      const options = posts.map((row): Completion => ({
        label: row.title,
        detail: row.file,
        apply: closing(lastingLink(row, own, bar), '', opening.length),
      }));
      return matching(from, typed, options);
    }
    const [path = '', anchor] = typed.split('#');
    if (anchor !== undefined) {
      const meant = fileMeant(path, own, rows);
      const anchors = meant ? await anchorsOf(meant) : [];
      return matching(
        context.pos - anchor.length,
        anchor,
        anchors.map((name) => ({ label: name, apply: closing(name, ')') })),
      );
    }
    return matching(from, path, [
      ...posts.map((row): Completion => {
        const target = path.startsWith('/') ? (row.href ?? '') : relativePath(own, row.file);
        return { label: row.title, detail: target, apply: closing(target, ')') };
      }),
      ...lists.map(({ title, href }) => ({ label: title, detail: href, apply: closing(href, ')') })),
    ]);
  };
}
