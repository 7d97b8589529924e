import type { Element, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { select, selectAll } from 'hast-util-select';
import type { Values } from '../foreign-site.js';
import { toIsoDate } from '../source/dates.js';
import { getAttribute, getText } from '../text/html-tree.js';

const POST_BODY = [
  '[itemprop=articleBody]',
  '.e-content',
  '.entry-content',
  '.post-content',
  '.post-body',
  '.article-content',
  '.article-body',
  '.gh-content',
  '.markdown-body',
  '[data-field=body]',
].join(', ');

const INVISIBLE = 'script, style, noscript, template, [hidden], [aria-hidden=true]:not(img, :has(img))';
const CONTROLS = 'form, button, dialog';
const NAVIGATION = 'nav, [role=navigation], .related-posts, .post-navigation, .pagination';
const SHARING = '.sharedaddy, .share, .sharing, .social-share';
const HEADING_ANCHORS = 'a.anchor, a.headerlink, a.header-anchor, a.hash-link';
/** What visitors wrote belongs to them, so it is not imported. */
const COMMENTS =
  '#comments, .comments, .comments-area, .comment-list, .commentlist, #disqus_thread, #respond';
const HEADER = 'body > header, [role=banner], #header, .site-header';
const FOOTER = 'body > footer, [role=contentinfo], #footer, .site-footer';
const SIDEBAR = 'body > aside, [role=complementary], #sidebar, .sidebar';
const NOT_CONTENT = [
  INVISIBLE,
  CONTROLS,
  NAVIGATION,
  SHARING,
  HEADING_ANCHORS,
  COMMENTS,
  HEADER,
  FOOTER,
  SIDEBAR,
].join(', ');

const LINKED_HEADING = ':is(h1, h2, h3) a, a :is(h1, h2, h3), a.entry-link';
const SITE_NAME_SUFFIX = / [|·»–—] [^|·»–—]+$/;

export interface HtmlPage {
  front: Values;
  canonical?: string;
  siteTitle?: string;
  language?: string;
  /** The target, if the page only sends a reader on. */
  redirect?: string;
  /** True if the page shows the excerpts of other pages. */
  isList: boolean;
  main: Element | Root;
}

/** Gives the content of the first of these meta tags that the page has. */
function readMeta(tree: Root, ...names: string[]): string | undefined {
  for (const name of names) {
    const tag = select(`meta[name="${name}" i], meta[property="${name}"], meta[itemprop="${name}"]`, tree);
    const content = getAttribute(tag, 'content');
    if (content) return content;
  }
  return undefined;
}

function readRedirect(tree: Root): string | undefined {
  const refresh = getAttribute(select('meta[http-equiv=refresh i]', tree), 'content');
  return /url\s*=\s*['"]?([^'"]+)/i.exec(refresh ?? '')?.[1];
}

function readJsonLdDate(tree: Root): string | undefined {
  const json = selectAll('script[type="application/ld+json"]', tree).map(getText).join();
  return /"datePublished"\s*:\s*"([^"]+)/.exec(json)?.[1];
}

function removeNodes(tree: Root | Element, unwanted: Set<unknown>): void {
  tree.children = tree.children.filter((child) => !unwanted.has(child));
  for (const child of tree.children) {
    if (child.type === 'element') removeNodes(child, unwanted);
  }
}

function keepOnlyContent(tree: Root): void {
  // Some frameworks put a whole page into one form.
  const wrapsPage = (node: Element): boolean =>
    node.tagName === 'form' && select('main, article', node) !== undefined;
  const unwanted = selectAll(`body :is(${NOT_CONTENT})`, tree).filter((node) => !wrapsPage(node));
  removeNodes(tree, new Set(unwanted));
}

function soleElement(elements: Element[]): Element | undefined {
  return elements.length === 1 ? elements[0] : undefined;
}

/** Finds the element that holds the page's title, date and text. */
function findContainer(tree: Root, articles: Element[]): Element | Root {
  const longestFirst = selectAll('main, [role=main], #content, #main', tree).sort(
    (a, b) => getText(b).length - getText(a).length,
  );
  return soleElement(articles) ?? longestFirst[0] ?? select('body', tree) ?? tree;
}

function readTitle(
  tree: Root,
  heading: Element | undefined,
  siteTitle: string | undefined,
): string | undefined {
  const headingText = getText(heading).replace(/\s+/g, ' ').trim();
  if (headingText) return headingText;
  let title = readMeta(tree, 'og:title') ?? getText(select('title', tree)).trim();
  if (siteTitle) title = title.replace(` - ${siteTitle}`, '');
  return title.replace(SITE_NAME_SUFFIX, '') || undefined;
}

function readDate(tree: Root, container: Element | Root, jsonLdDate: string | undefined): string | undefined {
  const time = select('time', container) ?? select('time[pubdate], time.published, time.dt-published', tree);
  const candidates = [
    readMeta(tree, 'article:published_time', 'datePublished', 'date', 'dc.date'),
    jsonLdDate,
    getAttribute(time, 'dateTime'),
    getText(time ?? select('.date, .post-date, .published', tree)),
  ];
  return candidates.map((text) => toIsoDate(text)).find(Boolean);
}

/** Finds the main text of a page, and reads what its head says about it. */
export function readHtmlPage(html: string): HtmlPage {
  const tree = fromHtml(html);
  // These are read first, since their tags may be among those that are removed.
  const jsonLdDate = readJsonLdDate(tree);
  const redirect = readRedirect(tree);
  const canonical = getAttribute(select('link[rel=canonical]', tree), 'href') ?? readMeta(tree, 'og:url');
  const siteTitle = readMeta(tree, 'og:site_name');
  keepOnlyContent(tree);

  const articles = selectAll('article:not(article article)', tree);
  const container = findContainer(tree, articles);
  const main = soleElement(selectAll(POST_BODY, tree)) ?? container;
  const heading = select('h1', container) ?? select('.entry-title, .post-title', tree);
  const title = readTitle(tree, heading, siteTitle);
  const date = readDate(tree, container, jsonLdDate);
  removeNodes(main, new Set([heading]));

  return {
    canonical,
    siteTitle,
    main,
    redirect,
    language: getAttribute(select('html', tree), 'lang'),
    isList: articles.length > 2 && articles.every((article) => select(LINKED_HEADING, article)),
    front: {
      title,
      date,
      lastModified: toIsoDate(readMeta(tree, 'article:modified_time')),
      description: readMeta(tree, 'description', 'og:description'),
      author: readMeta(tree, 'author'),
      tags: selectAll('meta[property="article:tag"]', tree).map((tag) => getAttribute(tag, 'content')),
      image: readMeta(tree, 'og:image'),
      hidden: /noindex/i.test(readMeta(tree, 'robots') ?? ''),
    },
  };
}
