import { hasHostOrScheme } from '../../src/model/url.js';
import { QUERY_TAG, type QueryStep } from './blocks/post-list.js';
import type { ReferenceFinder } from './html/serialize.js';
import { type HtmlElement, textContent, WIKI_TAG } from './html/tree.js';
import type { LineFinder } from './line-finder.js';
import { anyOf } from './patterns.js';

/** A URL of this site, in an attribute. */
export interface UrlReference {
  kind: 'link' | 'media';
  url: string;
  line: number;
}

/** A whole `<img>` whose file is in this site. */
export interface ImageReference {
  kind: 'image';
  url: string;
  line: number;
  attributes: Record<string, string>;
}

export interface WikiReference {
  kind: 'wiki';
  target: string;
  label: string;
  /** The whole link, as it was typed. */
  text: string;
  line: number;
}

export interface QueryReference {
  kind: 'query';
  steps: QueryStep[];
  line: number;
}

/** What a post's HTML leaves open because it depends on other files. The rest is cached by the post's own bytes. */
export type Reference = UrlReference | ImageReference | WikiReference | QueryReference;

/** Plain text, or a reference that is filled in when the site is linked. */
type Piece = string | Reference;

const URL_ATTRIBUTES = new Set(['src', 'poster', 'href', 'xlink:href', 'background']);
const LINKING_TAGS = new Set(['a', 'area', 'iframe']);

/** One candidate of a `srcset`: the separators before it, its URL, and its descriptor. */
const SRCSET_CANDIDATE = /([\s,]*)(\S*[^\s,])(,+|[^,]*)/g;

const CSS_COMMENT = /\/\*[^]*?\*\//;
const UNQUOTED_CSS_URL = /(?<=\burl\(\s*)[^\s"'()]+(?=\s*\))/;
const BEFORE_QUOTED_CSS_URL = anyOf([/\burl\(/, /image-set\((?:[^()]{0,500},)?/, /@import/]);
const QUOTED_CSS_URL = new RegExp(String.raw`(?<=${BEFORE_QUOTED_CSS_URL.source}\s*(["']))[^"'\n]+(?=\1)`);
/** What a style sheet loads: `url(a.png)`, and the strings in `image-set("a.png" 1x)` and `@import "a.css"`. */
const CSS_URL_OR_COMMENT = anyOf([CSS_COMMENT, UNQUOTED_CSS_URL, QUOTED_CSS_URL], 'gi');

function urlPiece(kind: UrlReference['kind'], url: string, lines: LineFinder): Piece {
  return hasHostOrScheme(url) ? url : { kind, url, line: lines.ofUrl(url) };
}

function splitSrcset(srcset: string, lines: LineFinder): Piece[] {
  const pieces: Piece[] = [];
  for (const [, before = '', url = '', after = ''] of srcset.matchAll(SRCSET_CANDIDATE)) {
    pieces.push(before, urlPiece('media', url, lines), after);
  }
  return pieces;
}

function splitCss(css: string, lines: LineFinder): Piece[] | undefined {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: url, index } of css.matchAll(CSS_URL_OR_COMMENT)) {
    if (url.startsWith('#') || url.startsWith('/*')) continue;
    // A filled reference is escaped as HTML, which a style sheet would not undo.
    if (/[&<>]/.test(url)) continue;
    pieces.push(css.slice(end, index), urlPiece('media', url, lines));
    end = index + url.length;
  }
  return pieces.length > 0 ? [...pieces, css.slice(end)] : undefined;
}

function splitAttribute(tag: string, name: string, value: string, lines: LineFinder): Piece[] | undefined {
  if (name === 'style') return splitCss(value, lines);
  if (name === 'srcset') return splitSrcset(value, lines);
  const holdsUrl = URL_ATTRIBUTES.has(name) || (name === 'data' && tag === 'object');
  if (!holdsUrl) return undefined;
  // Outside a link, a bare fragment is how an SVG refers to its own elements.
  const namesNoFile = value === '' || value.startsWith('#');
  if (namesNoFile && !LINKING_TAGS.has(tag)) return undefined;
  const isComponentLink = name === 'href' && tag.includes('-');
  const kind = LINKING_TAGS.has(tag) || isComponentLink ? 'link' : 'media';
  const piece = urlPiece(kind, value.trim(), lines);
  return piece === value ? undefined : [piece];
}

function wikiReference(node: HtmlElement, lines: LineFinder): WikiReference {
  const { target = '', label = '' } = node.attributes;
  const text = textContent(node);
  return { kind: 'wiki', target, label, text, line: lines.ofText(text) };
}

function queryReference({ attributes }: HtmlElement): QueryReference {
  const steps = JSON.parse(attributes.steps ?? '[]') as QueryStep[];
  return { kind: 'query', steps, line: Number(attributes.line) };
}

function imageReference(node: HtmlElement, lines: LineFinder): ImageReference | undefined {
  const { src = '', ...attributes } = node.attributes;
  const url = src.trim();
  if (url === '' || hasHostOrScheme(url)) return undefined;
  // An author's own srcset is kept, so its files are published one by one.
  if ('srcset' in attributes) return undefined;
  return { kind: 'image', url, line: lines.ofUrl(url), attributes };
}

export function createReferenceFinder(lines: LineFinder): ReferenceFinder<Reference> {
  return {
    element(node) {
      if (node.tag === WIKI_TAG) return wikiReference(node, lines);
      if (node.tag === QUERY_TAG) return queryReference(node);
      if (node.tag === 'img') return imageReference(node, lines);
      return undefined;
    },
    style: (css) => splitCss(css, lines),
    attribute: ({ tag }, name, value) => splitAttribute(tag, name, value, lines),
  };
}
