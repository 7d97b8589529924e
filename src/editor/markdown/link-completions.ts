import type { Completion, CompletionResult, CompletionSource } from '@codemirror/autocomplete';
import type { Row } from '../../model/editor';
import { decodePath, encodePath } from '../../model/url';
import { plain } from '../dashboard/filter-rows';
import type { Listing } from '../server/site-store';
import { isInCode } from './block-completions';

export interface LinkTargets {
  file: () => string;
  listing: () => Promise<Listing>;
  anchorsOf: (file: string) => Promise<string[]>;
}

const MOST_SHOWN = 50;
/** Not those of pictures. */
const LINK_START = /(\]\()(?<!!\[[^\]]*\]\()([^)\s]*)$/;
const WIKI_START = /(?<!!)(\[\[)([^[\]|]*)$/;

function relativePath(from: string, to: string): string {
  const [folders, parts] = [from.split('/').slice(0, -1), to.split('/')];
  const shared = [...folders, undefined].findIndex((folder, index) => folder !== parts[index]);
  const path = [...folders.slice(shared).map(() => '..'), ...parts.slice(shared)].join('/');
  return path.replace(
    /[\s()#?%<>:]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

function fileMeant(path: string, own: string, rows: Row[]): string | undefined {
  if (path === '') return own;
  const file = decodePath(new URL(path, `file:///${encodePath(own)}`).pathname).slice(1);
  return rows.find((row) => row.file === file || row.href?.replace(/\/$/, '') === path.replace(/\/$/, ''))
    ?.file;
}

/** It closes the link unless that is closed, and leaves the cursor after it. */
function closing(insert: string, end: string): Completion['apply'] {
  return (view, _, from, to) => {
    const rest = /^[^\s)\]]*(?:\)|\]\])/.exec(view.state.sliceDoc(to, to + 300))?.[0];
    const text = insert + end;
    view.dispatch({
      changes: { from, to: to + (rest?.length ?? 0), insert: text },
      selection: { anchor: from + text.length },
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
    const [{ rows, lists }, own, from] = [await listing(), file(), context.pos - typed.length];
    const posts = rows.filter((row) => row.href && row.file !== own);
    if (opening === '[[')
      return matching(
        from,
        typed,
        posts.map(({ title, name, file }) => ({
          label: title,
          detail: file,
          apply: closing(/[[\]|#`]/.test(title) ? name : title, ']]'),
        })),
      );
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
