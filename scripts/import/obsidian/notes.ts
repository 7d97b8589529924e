import { posix } from 'node:path';
import { encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import { pick, asTexts } from '../source/data.js';
import { type ForeignDocument, withoutExtension } from '../source/document.js';
import { link, picture, player } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/call.js';
import type { Conversion } from '../text/conversion.js';
import { relinkAll } from '../text/links.js';
import { escapeMarkdown, replaceInProse } from '../text/prose.js';
import { extractFragment, headingSlug, removeComments } from './syntax.js';

export interface Note {
  document: ForeignDocument;
  /** The path within the vault, without its extension. */
  path: string;
  url: string;
  isPublic: boolean;
}

/** `![[name#fragment|label]]`. */
interface WikiLink {
  original: string;
  isEmbed: boolean;
  name: string;
  fragment?: string;
  label?: string;
}

/** The note that becomes the page, followed by the notes that are being embedded, each in the note before it. */
type EmbedChain = [page: Note, ...embedded: Note[]];

const MAX_EMBED_DEPTH = 5;
const LINK_NAME = /([^[\]|#^\n]*?)/.source;
const LINK_FRAGMENT = /(?:#([^[\]|\n]*?))?/.source;
/** In a table, the bar is escaped. */
const LINK_LABEL = /(?:\\?\|([^[\]\n]*))?/.source;
const WIKI_LINK = new RegExp(String.raw`(?<!\\)(!?)\[\[${LINK_NAME}${LINK_FRAGMENT}${LINK_LABEL}\]\]`, 'g');
const BLOCK_ID = /(?:[ \t]+|^)\^([a-z\d-]+)[ \t]*$/gim;
/** `![alt|width](src)`, perhaps with a height. */
const SIZED_PICTURE = /!\[([^\]|\n]*)\|(\d+)(?:x\d+)?\]\(([^()\s]+)\)/g;
const QUERY_FENCE = /^```(?:dataview(?:js)?|query|tasks|base)$/gm;
/** This is more than any folder's depth, so a file whose path matches always comes first. */
const PATH_MISMATCH_PENALTY = 1000;

const normalizeName = (name: string): string => name.normalize('NFC').toLowerCase();
const indexKey = (name: string): string => normalizeName(posix.basename(name));
const folderOf = (note: Note): string => posix.dirname(note.document.file);

/** Lower is better: the path from the linking note, then paths that end with the name, the shallowest first. */
function rankMatch(path: string, name: string, from: Note): number {
  const candidate = normalizeName(path);
  const wanted = normalizeName(name);
  if (candidate === posix.join(folderOf(from).toLowerCase(), wanted)) return 0;
  const depth = candidate.split('/').length;
  return `/${candidate}`.endsWith(posix.join('/', wanted)) ? depth : PATH_MISMATCH_PENALTY + depth;
}

/** Makes an embedded note's relative links relative to the page that shows it. */
function rebaseLinks(text: string, note: Note, page: Note): string {
  const prefix = encodePath(posix.relative(folderOf(page), folderOf(note)));
  return relinkAll(text, (url) =>
    /^[/#]/.test(url) || hasHostOrScheme(url) ? url : posix.join(prefix, url),
  );
}

function convertAttachment(path: string, { name, isEmbed, label }: WikiLink, conversion: Conversion): string {
  const src = encodePath(path);
  if (isEmbed && PICTURE_FILE.test(name)) {
    // The label is a text, a size, or both with a bar between them.
    const [, altBeforeSize = '', width] = /^(?:(.*)\|)?\s*(\d+)(?:x\d+)?$/.exec(label ?? '') ?? [];
    return picture(conversion, src, { alt: width ? altBeforeSize : label, width });
  }
  const embedded = isEmbed ? player(conversion, src) : undefined;
  return embedded ?? link(src, label ?? escapeMarkdown(name));
}

/** Finds notes and attachments by their names, as Obsidian does, and converts the links between them. */
export class Vault {
  private readonly notesByName: Map<string, Note[]>;
  private readonly attachmentsByName: Map<string, string[]>;

  constructor(notes: Note[], attachments: string[]) {
    this.notesByName = indexBy(notes, ({ path, document }) => {
      const aliases = asTexts(pick(document.front, 'aliases', 'alias'));
      const names = [path, path.replaceAll(' ', '-'), path.replace(/\/index$/, ''), ...aliases];
      return new Set(names.map(indexKey));
    });
    this.attachmentsByName = indexBy(attachments, (file) => [indexKey(file)]);
  }

  /** Wiki links become Markdown links, and public notes that are embedded are copied in. */
  convert(note: Note, conversion: Conversion): string {
    const body = removeComments(note.document.body, (comment) => conversion.keepPrivate(comment));
    conversion.budget.include(body);
    const anchored = replaceInProse(
      body,
      BLOCK_ID,
      ([, id = '']) => ` <span id="${id.toLowerCase()}"></span>`,
    );
    return this.convertText(anchored, [note], conversion);
  }

  private convertEmbedded(
    note: Note,
    fragment: string | undefined,
    chain: EmbedChain,
    conversion: Conversion,
  ): string {
    const body = removeComments(note.document.body);
    const text = fragment === undefined ? body : extractFragment(body, fragment);
    if (text === undefined) return '';
    conversion.budget.include(text);
    const withoutIds = replaceInProse(rebaseLinks(text, note, chain[0]), BLOCK_ID, () => '');
    return this.convertText(withoutIds, [...chain, note], conversion);
  }

  private convertText(text: string, chain: EmbedChain, conversion: Conversion): string {
    const withPictures = replaceInProse(text, SIZED_PICTURE, ([, alt, width, src = '']) =>
      picture(conversion, src, { alt, width }),
    );
    for (const [fence] of withPictures.matchAll(QUERY_FENCE)) {
      conversion.reportUnconverted('query, now a listing', fence);
    }
    return replaceInProse(withPictures, WIKI_LINK, ([original = '', bang, name = '', fragment, label]) =>
      this.convertLink({ original, isEmbed: Boolean(bang), name, fragment, label }, chain, conversion),
    );
  }

  private convertLink(wikiLink: WikiLink, chain: EmbedChain, conversion: Conversion): string {
    const { original, isEmbed, name, fragment, label } = wikiLink;
    const [page] = chain;
    const current = chain.at(-1) ?? page;
    const file = this.findAttachment(name, current);
    if (file) return convertAttachment(posix.relative(folderOf(page), file), wikiLink, conversion);
    if (PICTURE_FILE.test(name)) return convertAttachment(name, wikiLink, conversion);

    const target = this.findNote(name.trim(), current);
    const text = label ?? [name.trim(), fragment?.replace(/^\^.*/, '')].filter(Boolean).join(' › ');
    if (!target || (!target.isPublic && target !== page)) {
      conversion.reportUnconverted(
        target ? 'link to a private note, now text' : 'link to no note, now text',
        original,
      );
      return isEmbed ? '' : text;
    }
    // A note may embed a fragment of itself, but not the whole of itself.
    const canEmbed = fragment === undefined ? !chain.includes(target) : fragment !== '';
    if (isEmbed && canEmbed && chain.length < MAX_EMBED_DEPTH) {
      const embedded = this.convertEmbedded(target, fragment, chain, conversion);
      if (embedded.trim() !== '') return conversion.defer({ open: '', inner: `\n${embedded}` });
    }
    const anchor = fragment ? `#${headingSlug(fragment)}` : '';
    const url = target === page && anchor ? anchor : encodePath(target.url) + anchor;
    return link(url, text || fragment);
  }

  private findAttachment(name: string, from: Note): string | undefined {
    if (!/\.(?!md$)\w{2,5}$/i.test(name)) return undefined;
    const rank = (file: string): number => rankMatch(file, name, from);
    return this.attachmentsByName.get(indexKey(name))?.toSorted((a, b) => rank(a) - rank(b))[0];
  }

  private findNote(linkName: string, from: Note): Note | undefined {
    if (linkName === '') return from;
    const name = linkName.replace(/\.md$/i, '');
    const rank = (note: Note): number => rankMatch(withoutExtension(note.document.file), name, from);
    return this.notesByName.get(indexKey(name))?.toSorted((a, b) => rank(a) - rank(b))[0];
  }
}
