import Slugger, { slug } from 'github-slugger';
import { decodePath } from '../../../src/model/url.js';
import { slugText } from '../html/plain-text.js';
import { eachElement, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const HEADINGS = new Set(['h1', 'h2', 'h3', 'h4', 'h5', 'h6']);
/** `{#id}`, or kramdown's `{: #id}`, at the end of a heading. */
const CUSTOM_ID = /\{:?\s?#([\p{L}\p{N}_.:-]+)\s?\}\s*$/u;
/** What the slugger makes of a heading that has only punctuation. */
const EMPTY_SLUG = /^(?:-\d+)?$/;

export function isHeading(node: HtmlElement): boolean {
  return HEADINGS.has(node.tag);
}

function applyCustomId(heading: HtmlElement): void {
  const last = heading.children.at(-1);
  if (last?.type !== 'text') return;
  const match = CUSTOM_ID.exec(last.value);
  if (!match) return;
  last.value = last.value.slice(0, match.index).trimEnd();
  heading.attributes.id = match[1] ?? '';
}

/** An update shares a page with its post, whose headings and footnotes may have the same ids. */
export function prefixUpdateIds(tree: HtmlElement, { updateName }: RenderContext): void {
  if (updateName === undefined) return;
  const prefix = slug(updateName);
  const ids = new Set(collectAnchors(tree));
  eachElement(tree, ({ attributes }) => {
    const target = attributes.href?.startsWith('#') ? decodePath(attributes.href.slice(1)) : '';
    if (ids.has(target)) attributes.href = `#${prefix}-${target}`;
    if (attributes.id) attributes.id = `${prefix}-${attributes.id}`;
  });
}

export function addHeadingIds(tree: HtmlElement, { config }: RenderContext): void {
  const slugger = new Slugger();
  const headings: HtmlElement[] = [];
  eachElement(tree, (node) => {
    if (config.markdown.headingIds && isHeading(node)) applyCustomId(node);
    if (node.attributes.id) slugger.occurrences[node.attributes.id] = 0;
    else if (isHeading(node)) headings.push(node);
  });
  for (const heading of headings) {
    const id = slugger.slug(slugText(heading).normalize('NFC'));
    heading.attributes.id = EMPTY_SLUG.test(id) ? slugger.slug('section') : id;
  }
}

/** Every name that a `#fragment` can point at. */
export function collectAnchors(tree: HtmlElement): string[] {
  const anchors: string[] = [];
  eachElement(tree, ({ tag, attributes }) => {
    if (attributes.id) anchors.push(attributes.id);
    if (tag === 'a' && attributes.name) anchors.push(attributes.name);
  });
  return anchors;
}
