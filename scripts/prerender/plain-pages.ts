import { defaultTreeAdapter as tree, parseFragment, serialize } from 'parse5';
import type { Entry, HeadTag, ListEntry, PageLink, PostEntry } from '../../src/model/entry.js';
import {
  describesPage,
  HOST_HEAD_ATTRIBUTE,
  type HostHead,
  PAGE_TAG_ATTRIBUTE,
  SITE_TAG_ATTRIBUTE,
} from '../../src/model/head.js';
import { pageUrl } from '../../src/model/url.js';
import { escapeHtml, openingTag } from '../markdown/html/serialize.js';
import { fileHref, pageHref } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { attributesOf, createElement, type Element, elementsOf, parseDocument } from '../html-document.js';

const tagged = (tag: string, name: string | undefined, html: string | undefined): string =>
  html ? `${openingTag(tag, { class: name })}${html}</${tag}>` : '';

function linkTo({ title, url }: PageLink, { config }: Site): string {
  return `${openingTag('a', { href: pageHref(url, config) })}${escapeHtml(title)}</a>`;
}

function pageHead(title: string, lead: string | undefined, facts?: string): string {
  const lines = [
    tagged('h1', undefined, escapeHtml(title)),
    tagged('p', 'lead', escapeHtml(lead ?? '')),
    tagged('p', 'facts', facts),
  ];
  return tagged('header', 'page-head', lines.join(''));
}

function postText(post: PostEntry, site: Site): string {
  const links = [...post.terms, ...[post.previous, post.next].flatMap((link) => link ?? [])];
  return tagged(
    'article',
    'post',
    pageHead(post.meta.title, post.meta.description, post.article ? escapeHtml(post.date?.label ?? '') : '') +
      tagged('div', 'prose pf-body', site.bodies.get(post.url)?.pageHtml()) +
      tagged('p', 'facts', links.map((link) => linkTo(link, site)).join(' ')),
  );
}

function listText({ title, description, items, terms = [], paging }: ListEntry, site: Site): string {
  const cards = items.map((card) => {
    const text =
      tagged('h2', undefined, linkTo(card, site)) + tagged('p', 'excerpt', escapeHtml(card.excerpt));
    return tagged('article', 'card', tagged('div', 'card-text', text));
  });
  const pages = paging
    ? [paging.page - 1, paging.page + 1]
        .filter((page) => page >= 1 && page <= paging.pages)
        .map((page) => ({ title: String(page), url: pageUrl(paging.first, page) }))
    : [];
  const links = [...terms, ...pages].map((link) => linkTo(link, site)).join(' ');
  return tagged(
    'div',
    'pf blog',
    pageHead(title, description) + cards.join('') + tagged('p', 'facts', links),
  );
}

const asTag = (element: Element): HeadTag => ({
  tag: element.tagName as HeadTag['tag'],
  attributes: attributesOf(element),
});

function fillHead(html: Element, head: Element, entry: Entry, { settings, config }: Site): void {
  const children = elementsOf(head);
  const title = children.find(({ tagName }) => tagName === 'title');
  const rivals = children.filter((element) => describesPage(asTag(element)));
  const { lang = null, dir = null } = attributesOf(html);
  const ownTitle = title?.childNodes.map((node) => (tree.isTextNode(node) ? node.value : '')).join('') ?? '';
  const before: HostHead = { title: ownTitle, lang, dir, tags: rivals.map(asTag) };
  const { direction } =
    config.locales.find(({ language }) => language === entry.language) ?? config.locales[0];
  html.attrs = createElement('html', {
    ...attributesOf(html),
    lang: entry.language,
    dir: direction,
    [HOST_HEAD_ATTRIBUTE]: JSON.stringify(before),
  }).attrs;
  for (const element of [...rivals, ...(title ? [title] : [])]) tree.detachNode(element);

  const sheet = createElement('link', {
    rel: 'stylesheet',
    href: fileHref(settings.guest?.stylesheet ?? '', config),
  });
  const firstStyle = children.find(
    (one) => one.parentNode === head && (one.tagName === 'style' || attributesOf(one).rel === 'stylesheet'),
  );
  if (firstStyle) tree.insertBefore(head, sheet, firstStyle);
  else tree.appendChild(head, sheet);
  tree.appendChild(head, createElement('title', {}, entry.head?.title));
  for (const [mark, tags = []] of [
    [SITE_TAG_ATTRIBUTE, settings.guest?.head],
    [PAGE_TAG_ATTRIBUTE, entry.head?.tags],
  ] as const)
    for (const { tag, attributes, text } of tags)
      tree.appendChild(head, createElement(tag, { ...attributes, [mark]: '' }, text));
}

/** Makes the app's `index.html` into a page with an entry's head and text, which Angular replaces as it starts. */
export function plainPages(template: string, site: Site): (entry: Entry) => string {
  return (entry) => {
    const document = parseDocument(template);
    const elements = elementsOf(document);
    const [html, head, body] = ['html', 'head', 'body'].map((tag) =>
      elements.find(({ tagName }) => tagName === tag),
    ) as [Element, Element, Element];
    fillHead(html, head, entry, site);
    const text =
      entry.kind === 'post' ? postText(entry, site) : entry.kind === 'list' ? listText(entry, site) : '';
    const page = parseFragment(`<pf-blog-page class="pf">${text}</pf-blog-page>`);
    // They would run twice.
    for (const element of elementsOf(page)) if (element.tagName === 'script') tree.detachNode(element);
    const inBody = elementsOf(body);
    const root =
      inBody.find(({ tagName }) => tagName.endsWith('-root')) ??
      inBody.find(({ tagName }) => tagName.includes('-')) ??
      inBody.find(({ tagName }) => tagName === 'div');
    if (root) {
      root.childNodes = [];
      for (const node of [...page.childNodes]) tree.appendChild(root, node);
    }
    return serialize(document);
  };
}
