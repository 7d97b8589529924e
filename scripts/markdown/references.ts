import { hasHostOrScheme } from '../../src/model/url.js';
import { QUERY_TAG, type QueryStep } from './blocks/post-list.js';
import type { ReferenceFinder } from './html/serialize.js';
import { type HtmlElement, textContent, WIKI_TAG } from './html/tree.js';
import type { LineFinder } from './line-finder.js';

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
  /** As it was typed. */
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

const MEDIA_ATTRIBUTES = new Set(['src', 'poster', 'href', 'xlink:href', 'background']);

function srcsetReferences(
  value: string,
  toReference: (url: string) => string | Reference,
): (string | Reference)[] {
  return [...value.matchAll(/([\s,]*)(\S*[^\s,])(,+|[^,]*)/g)].flatMap(
    ([, before = '', url = '', after = '']) => [before, toReference(url), after],
  );
}

/** What a style sheet loads: `url(a.png)`, and the texts in `image-set("a.png" 1x)` and `@import "a.css"`. */
const CSS_URL =
  /\/\*[^]*?\*\/|(?<=\burl\(\s*)[^\s"'()]+(?=\s*\))|(?<=(?:\burl\(|image-set\((?:[^()]{0,500},)?|@import)\s*(["']))[^"'\n]+(?=\1)/gi;

function cssReferences(
  css: string,
  toReference: (url: string) => string | Reference,
): (string | Reference)[] | undefined {
  const pieces: (string | Reference)[] = [];
  let end = 0;
  for (const { 0: url, index } of css.matchAll(CSS_URL)) {
    // A filled reference is escaped as HTML, which a style sheet would not undo.
    if (/^(?:#|\/\*)|[&<>]/.test(url)) continue;
    pieces.push(css.slice(end, index), toReference(url));
    end = index + url.length;
  }
  return pieces.length > 0 ? [...pieces, css.slice(end)] : undefined;
}

export function createReferenceFinder(lines: LineFinder): ReferenceFinder<Reference> {
  const toReference = (kind: UrlReference['kind'], url: string): string | Reference =>
    hasHostOrScheme(url) ? url : { kind, url, line: lines.ofUrl(url) };
  return {
    element(node: HtmlElement): Reference | undefined {
      if (node.tag === WIKI_TAG) {
        const text = textContent(node);
        return {
          kind: 'wiki',
          target: node.attributes.target ?? '',
          label: node.attributes.label ?? '',
          text,
          line: lines.ofText(text),
        };
      }
      if (node.tag === QUERY_TAG)
        return {
          kind: 'query',
          steps: JSON.parse(node.attributes.steps ?? '[]') as QueryStep[],
          line: Number(node.attributes.line),
        };
      if (node.tag !== 'img') return undefined;
      const { src = '', ...attributes } = node.attributes;
      const url = src.trim();
      // An author's own srcset is kept, so its files are published one by one.
      return url === '' || hasHostOrScheme(url) || 'srcset' in attributes
        ? undefined
        : { kind: 'image', url, line: lines.ofUrl(url), attributes };
    },
    style: (css) => cssReferences(css, (url) => toReference('media', url)),
    attribute({ tag }, name, value) {
      if (name === 'style') return cssReferences(value, (url) => toReference('media', url));
      if (name === 'srcset') return srcsetReferences(value, (url) => toReference('media', url));
      if (!MEDIA_ATTRIBUTES.has(name) && !(name === 'data' && tag === 'object')) return undefined;
      const isOfComponent = name === 'href' && tag.includes('-') && !value.startsWith('#');
      const isLink = tag === 'a' || tag === 'area' || tag === 'iframe' || (isOfComponent && value !== '');
      // SVG refers to its own parts by a bare fragment.
      if (!isLink && /^(?:#|$)/.test(value)) return undefined;
      const found = toReference(isLink ? 'link' : 'media', value.trim());
      return found === value ? undefined : [found];
    },
  };
}
