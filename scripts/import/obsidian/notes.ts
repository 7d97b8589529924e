import { posix } from 'node:path';
import { slug } from 'github-slugger';
import { encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { pick, textsOf } from '../source/data.js';
import { type ForeignDocument, withoutExtension } from '../source/document.js';
import { link, picture, player } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { relinkAll } from '../text/links.js';
import { escapeMarkdown, replaceInProse, maskCode, maskTemplateCode } from '../text/prose.js';

export interface Note {
  document: ForeignDocument;
  /** Within the vault, with no ending. */
  path: string;
  url: string;
  isPublic: boolean;
}

const MOST_DEPTH = 5;
const WIKI_LINK = /(?<!\\)(!?)\[\[([^[\]|#^\n]*?)(?:#([^[\]|\n]*?))?(?:\\?\|([^[\]\n]*))?\]\]/g;
const BLOCK_ID = /(?:[ \t]+|^)\^([a-z\d-]+)[ \t]*$/gim;

/** The part of a note under a heading, or the block that has an id. */
function partOf(body: string, name: string): string | undefined {
  const lines = body.split('\n');
  const prose = maskCode(body).split('\n');
  if (name.startsWith('^')) {
    const last = prose.findIndex((line) => line.trimEnd().endsWith(name));
    if (last < 0) return undefined;
    if (/^\s*(?:[-*+]|\d+\.) /.test(lines[last] ?? '')) return lines[last]?.trim();
    const end = lines[last]?.trim() === name && lines[last - 1]?.trim() === '' ? last - 2 : last;
    return lines
      .slice(lines.findLastIndex((line, index) => index < end && line.trim() === '') + 1, end + 1)
      .join('\n');
  }
  const levelOf = (index: number): number => /^(#{1,6}) /.exec(prose[index] ?? '')?.[1]?.length ?? Infinity;
  const wanted = slug(name.split('#').at(-1) ?? '');
  const first = lines.findIndex(
    (line, index) => levelOf(index) < 7 && slug(line.replace(/^#+ +/, '').trim()) === wanted,
  );
  const end = lines.findIndex((_, index) => index > first && levelOf(index) <= levelOf(first));
  return first < 0 ? undefined : lines.slice(first, end < 0 ? undefined : end).join('\n');
}

/** An unclosed one runs to the end, as in Obsidian. */
function withoutComments(body: string, keep: (text: string) => string): string {
  const prose = maskTemplateCode(body);
  const edits = [...prose.matchAll(/(?<!\\)%%[^]*?(?:%%|$(?![^]))/g)].map(
    ({ index, 0: { length } }): Edit => [
      index,
      index + length,
      keep(body.slice(index, index + length).replace(/^%%|%%$/g, '')),
    ],
  );
  return applyEdits(body, edits);
}

/** The `#tags` in a note's text. */
export function inlineTags(body: string): string[] {
  const prose = maskCode(withoutComments(body, () => '')).replace(/<[^<>]*>|\$\$[^$]*\$\$|\[\[.*?\]\]/g, '');
  return [...prose.matchAll(/(?<=^|\s)#([\p{L}\p{N}_/-]*[\p{L}_][\p{L}\p{N}_/-]*)/gmu)].map(
    ([, tag = '']) => tag,
  );
}

/** Finds notes and attachments by their names, as Obsidian does. */
export class Vault {
  private readonly notes: Map<string, Note[]>;
  private readonly files: Map<string, string[]>;

  constructor(notes: Note[], attachments: string[]) {
    const key = (name: string): string => posix.basename(name).normalize('NFC').toLowerCase();
    this.notes = indexBy(
      notes,
      ({ path, document }) =>
        new Set(
          [
            path,
            path.replaceAll(' ', '-'),
            path.replace(/\/index$/, ''),
            ...textsOf(pick(document.front, 'aliases', 'alias')),
          ].map(key),
        ),
    );
    this.files = indexBy(attachments, (file) => [key(file)]);
  }

  /** Its wiki links become plain ones, and what it embeds becomes a part of it, if that was public. */
  convert(note: Note, work: Conversion, shown: Note[] = [note], part?: string): string {
    const body = withoutComments(
      note.document.body,
      shown.length > 1 ? () => '' : (text) => work.keepPrivate(text),
    );
    const text = part === undefined ? body : partOf(body, part);
    if (text === undefined) return '';
    work.budget.include(text);
    const host = posix.dirname(shown[0]?.document.file ?? '');
    const moved =
      shown.length > 1
        ? relinkAll(text, (url) =>
            /^[/#]/.test(url) || hasHostOrScheme(url)
              ? url
              : posix.join(encodePath(posix.relative(host, posix.dirname(note.document.file))), url),
          )
        : text;
    const anchored = replaceInProse(moved, BLOCK_ID, ([, id = '']) =>
      shown.length > 1 ? '' : ` <span id="${id.toLowerCase()}"></span>`,
    );
    const sized = replaceInProse(
      anchored,
      /!\[([^\]|\n]*)\|(\d+)(?:x\d+)?\]\(([^()\s]+)\)/g,
      ([, alt, width, src = '']) => picture(work, src, { alt, width }),
    );
    for (const [query] of sized.matchAll(/^```(?:dataview(?:js)?|query|tasks|base)$/gm))
      work.reportUnconverted('query, now a listing', query);
    return replaceInProse(sized, WIKI_LINK, ([whole = '', bang, name = '', heading, label]) => {
      const file = /\.(?!md$)\w{2,5}$/i.test(name)
        ? this.nearest(this.files, name, note, (one) => one)
        : undefined;
      if (file) return attachment(encodePath(posix.relative(host, file)), name, Boolean(bang), label, work);
      if (PICTURE_FILE.test(name)) return attachment(encodePath(name), name, Boolean(bang), label, work);
      const target =
        name.trim() === ''
          ? note
          : this.nearest(this.notes, name.trim().replace(/\.md$/i, ''), note, ({ document }) =>
              withoutExtension(document.file),
            );
      const words = label ?? [name.trim(), heading?.replace(/^\^.*/, '')].filter(Boolean).join(' › ');
      if (!target || !(target.isPublic || target === shown[0])) {
        work.reportUnconverted(
          target ? 'link to a private note, now text' : 'link to no note, now text',
          whole,
        );
        return bang ? '' : words;
      }
      const embedded =
        bang && shown.length < MOST_DEPTH && (heading ?? !shown.includes(target))
          ? this.convert(target, work, [...shown, target], heading)
          : '';
      if (embedded.trim() !== '') return work.defer({ open: '', inner: `\n${embedded}` });
      const anchor = heading ? `#${slug(heading.split('#').at(-1) ?? '')}` : '';
      return link((target === shown[0] && anchor ? '' : encodePath(target.url)) + anchor, words || heading);
    });
  }

  /** Of those with that name, the one whose path ends so and that lies nearest. */
  private nearest<Item>(
    byName: Map<string, Item[]>,
    name: string,
    from: Note,
    pathOf: (item: Item) => string,
  ): Item | undefined {
    const wanted = name.normalize('NFC').toLowerCase();
    const folder = posix.dirname(from.document.file).toLowerCase();
    const rank = (item: Item): number => {
      const path = pathOf(item).normalize('NFC').toLowerCase();
      return path === posix.join(folder, wanted)
        ? 0
        : (`/${path}`.endsWith(posix.join('/', wanted)) ? 0 : 1000) + path.split('/').length;
    };
    return byName.get(posix.basename(wanted))?.toSorted((a, b) => rank(a) - rank(b))[0];
  }
}

function attachment(
  src: string,
  name: string,
  isEmbedded: boolean,
  label: string | undefined,
  work: Conversion,
): string {
  const [, alt = label, width] = /^(?:(.*)\|)?\s*(\d+)(?:x\d+)?$/.exec(label ?? '') ?? [];
  if (isEmbedded && PICTURE_FILE.test(name))
    return picture(work, src, { alt: width && alt === label ? '' : alt, width });
  return (isEmbedded ? player(work, src) : undefined) ?? link(src, label ?? escapeMarkdown(name));
}
