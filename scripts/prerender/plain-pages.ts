import { defaultTreeAdapter as tree, parseFragment, serialize } from 'parse5';
import type { Entry, HeadTag, ListEntry, PageLink, PostEntry } from '../../src/model/entry.js';
import {
  describesPage,
  HOST_HEAD_ATTRIBUTE,
  type HostHead,
  PAGE_TAG_ATTRIBUTE,
  SITE_TAG_ATTRIBUTE,
} from '../../src/model/head.js';
import type { SiteTag } from '../../src/model/settings.js';
import { pageUrl } from '../../src/model/url.js';
import { escapeHtml, openingTag } from '../markdown/html/serialize.js';
import { fileHref, pageHref } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { attributesOf, createElement, type Element, elementsOf, parseDocument } from '../html-document.js';
import { fitToStrictPolicy } from './strict-policy.js';

/** Wraps HTML in an element. Without content there is no element either. */
function wrap(tag: string, className: string | undefined, html: string | undefined): string {
  return html ? `${openingTag(tag, { class: className })}${html}</${tag}>` : '';
}

function renderLink({ title, url }: PageLink, { config }: Site): string {
  return `${openingTag('a', { href: pageHref(url, config) })}${escapeHtml(title)}</a>`;
}

function renderLinks(links: PageLink[], site: Site): string {
  return wrap('p', 'facts', links.map((link) => renderLink(link, site)).join(' '));
}

function renderHeader(title: string, lead: string | undefined, facts?: string): string {
  const lines = [
    wrap('h1', undefined, escapeHtml(title)),
    wrap('p', 'lead', escapeHtml(lead ?? '')),
    wrap('p', 'facts', facts),
  ];
  return wrap('header', 'page-head', lines.join(''));
}

function renderPost(post: PostEntry, site: Site): string {
  const date = post.article ? escapeHtml(post.date?.label ?? '') : '';
  const header = renderHeader(post.meta.title, post.meta.description, date);
  const body = wrap('div', 'prose pf-body not-prose', site.bodies.get(post.url)?.pageHtml());
  const neighbours = [post.previous, post.next].flatMap((link) => link ?? []);
  return wrap('article', 'post', header + body + renderLinks([...post.terms, ...neighbours], site));
}

function renderCard(card: ListEntry['items'][number], site: Site): string {
  const title = wrap('h2', undefined, renderLink(card, site));
  const excerpt = wrap('p', 'excerpt', escapeHtml(card.excerpt));
  return wrap('article', 'card', wrap('div', 'card-text', title + excerpt));
}

function linkAdjacentPages(paging: ListEntry['paging']): PageLink[] {
  if (!paging) return [];
  return [paging.page - 1, paging.page + 1]
    .filter((page) => page >= 1 && page <= paging.pages)
    .map((page) => ({ title: String(page), url: pageUrl(paging.first, page) }));
}

function renderList({ title, description, items, terms = [], paging }: ListEntry, site: Site): string {
  const cards = items.map((card) => renderCard(card, site)).join('');
  const links = renderLinks([...terms, ...linkAdjacentPages(paging)], site);
  return wrap('div', 'pf blog', renderHeader(title, description) + cards + links);
}

function renderEntry(entry: Entry, site: Site): string {
  if (entry.kind === 'post') return renderPost(entry, site);
  if (entry.kind === 'list') return renderList(entry, site);
  return '';
}

function toHeadTag(element: Element): HeadTag {
  return { tag: element.tagName as HeadTag['tag'], attributes: attributesOf(element) };
}

/** Removes the app's title and the tags that describe its page, and returns them so that the app can restore them. */
function takeHostHead(html: Element, head: Element): HostHead {
  const elements = elementsOf(head);
  const title = elements.find(({ tagName }) => tagName === 'title');
  const titleText = title?.childNodes.map((node) => (tree.isTextNode(node) ? node.value : '')).join('') ?? '';
  const pageTags = elements.filter((element) => describesPage(toHeadTag(element)));
  for (const element of pageTags) tree.detachNode(element);
  if (title) tree.detachNode(title);
  const { lang = null, dir = null } = attributesOf(html);
  return { title: titleText, lang, dir, tags: pageTags.map(toHeadTag) };
}

/** The blog's stylesheet goes before the app's styles, so that those can override it. */
function addStylesheet(head: Element, { settings, config }: Site): void {
  const href = fileHref(settings.guest?.stylesheet ?? '', config);
  const link = createElement('link', { rel: 'stylesheet', href });
  const firstStyle = elementsOf(head).find(
    (element) =>
      element.parentNode === head &&
      (element.tagName === 'style' || attributesOf(element).rel === 'stylesheet'),
  );
  if (firstStyle) tree.insertBefore(head, link, firstStyle);
  else tree.appendChild(head, link);
}

function appendMarkedTags(head: Element, marker: string, tags: (HeadTag | SiteTag)[] = []): void {
  for (const { tag, attributes, text } of tags) {
    tree.appendChild(head, createElement(tag, { ...attributes, [marker]: '' }, text));
  }
}

function fillHead(html: Element, head: Element, entry: Entry, site: Site): void {
  const { locales } = site.config;
  const locale = locales.find(({ language }) => language === entry.language) ?? locales[0];
  const hostHead = takeHostHead(html, head);
  html.attrs = createElement('html', {
    ...attributesOf(html),
    lang: entry.language,
    dir: locale.direction,
    [HOST_HEAD_ATTRIBUTE]: JSON.stringify(hostHead),
  }).attrs;
  addStylesheet(head, site);
  tree.appendChild(head, createElement('title', {}, entry.head?.title));
  appendMarkedTags(head, SITE_TAG_ATTRIBUTE, fitToStrictPolicy(head, site.settings.guest?.head ?? []));
  appendMarkedTags(head, PAGE_TAG_ATTRIBUTE, entry.head?.tags);
}

/** Guesses which element Angular starts the app in. */
function findAppRoot(body: Element): Element | undefined {
  const elements = elementsOf(body);
  return (
    elements.find(({ tagName }) => tagName.endsWith('-root')) ??
    elements.find(({ tagName }) => tagName.includes('-')) ??
    elements.find(({ tagName }) => tagName === 'div')
  );
}

function fillBody(body: Element, entry: Entry, site: Site): void {
  const root = findAppRoot(body);
  if (!root) return;
  const page = parseFragment(`<pf-blog-page class="pf">${renderEntry(entry, site)}</pf-blog-page>`);
  // A post's scripts would run twice: here, and again when the app shows the post.
  for (const element of elementsOf(page)) {
    if (element.tagName === 'script') tree.detachNode(element);
  }
  root.childNodes = [];
  for (const node of [...page.childNodes]) tree.appendChild(root, node);
}

/** Turns the app's `index.html` into a page with an entry's head and text, which Angular replaces as it starts. */
export function renderPlainPage(template: string, entry: Entry, site: Site): string {
  const document = parseDocument(template);
  const elements = elementsOf(document);
  // The parser adds `html`, `head` and `body` to a document that lacks them.
  const find = (tag: string): Element => elements.find(({ tagName }) => tagName === tag) as Element;
  fillHead(find('html'), find('head'), entry, site);
  fillBody(find('body'), entry, site);
  return serialize(document);
}
