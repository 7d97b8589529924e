import type { Element, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { select, selectAll } from 'hast-util-select';
import type { Values } from '../foreign-site.js';
import { isoDate } from '../source/dates.js';
import { attributeOf, textOf } from '../text/html-to-markdown.js';

const BODIES =
  '[itemprop=articleBody], .e-content, .entry-content, .post-content, .post-body, .article-content, .article-body, .gh-content, .markdown-body, [data-field=body]';
const FURNITURE =
  'script, style, noscript, template, nav, form, button, dialog, [hidden], [aria-hidden=true]:not(img, :has(img)), [role=navigation], .sharedaddy, .share, .sharing, .social-share, .related-posts, .post-navigation, .pagination, a.anchor, a.headerlink, a.header-anchor, a.hash-link';
/** What visitors wrote is theirs. */
const COMMENTS =
  '#comments, .comments, .comments-area, .comment-list, .commentlist, #disqus_thread, #respond';
const FRAME =
  'body > header, body > footer, body > aside, [role=banner], [role=contentinfo], [role=complementary], #header, #footer, #sidebar, .sidebar, .site-header, .site-footer';

export interface HtmlPage {
  front: Values;
  /** Its canonical address. */
  address?: string;
  siteTitle?: string;
  language?: string;
  /** Where it only sends a reader on. */
  redirect?: string;
  /** It shows other pages' excerpts. */
  isList: boolean;
  main: Element | Root;
}

function prune(tree: Root | Element, unwanted: Set<unknown>): void {
  tree.children = tree.children.filter((child) => !unwanted.has(child));
  for (const child of tree.children) if (child.type === 'element') prune(child, unwanted);
}

/** The main text of a page, and what its head says of it. */
export function readHtmlPage(html: string): HtmlPage {
  const tree = fromHtml(html);
  const meta = (...names: string[]): string | undefined =>
    names
      .map((name) =>
        attributeOf(
          select(`meta[name="${name}" i], meta[property="${name}"], meta[itemprop="${name}"]`, tree),
          'content',
        ),
      )
      .find(Boolean);
  const linked = selectAll('script[type="application/ld+json"]', tree).map(textOf).join();
  const refresh = attributeOf(select('meta[http-equiv=refresh i]', tree), 'content');
  const address = attributeOf(select('link[rel=canonical]', tree), 'href') ?? meta('og:url');
  const siteTitle = meta('og:site_name');
  prune(
    tree,
    new Set(
      selectAll(`body :is(${FURNITURE}, ${COMMENTS}, ${FRAME})`, tree).filter(
        (node) => !select('main, article', node) || node.tagName !== 'form',
      ),
    ),
  );
  const longest = (selector: string): Element | undefined =>
    selectAll(selector, tree).sort((a, b) => textOf(b).length - textOf(a).length)[0];
  const articles = selectAll('article:not(article article)', tree);
  const bodies = selectAll(BODIES, tree);
  const outer =
    (articles.length === 1 ? articles[0] : undefined) ??
    longest('main, [role=main], #content, #main') ??
    select('body', tree) ??
    tree;
  const main = bodies.length === 1 ? (bodies[0] as Element) : outer;
  const heading = select('h1', outer) ?? select('.entry-title, .post-title', tree);
  const ofHead = meta('og:title') ?? textOf(select('title', tree)).trim();
  const title =
    textOf(heading).replace(/\s+/g, ' ').trim() ||
    ofHead.replace(siteTitle ? ` - ${siteTitle}` : '', '').replace(/ [|·»–—] [^|·»–—]+$/, '');
  const time = select('time', outer) ?? select('time[pubdate], time.published, time.dt-published', tree);
  const written = [
    meta('article:published_time', 'datePublished', 'date', 'dc.date'),
    /"datePublished"\s*:\s*"([^"]+)/.exec(linked)?.[1],
    attributeOf(time, 'dateTime'),
    textOf(time ?? select('.date, .post-date, .published', tree)),
  ];
  prune(main, new Set([heading]));
  return {
    ...{
      address,
      siteTitle,
      main,
      language: attributeOf(select('html', tree), 'lang'),
      redirect: /url\s*=\s*['"]?([^'"]+)/i.exec(refresh ?? '')?.[1],
    },
    isList:
      articles.length > 2 &&
      articles.every((article) => select(':is(h1, h2, h3) a, a :is(h1, h2, h3), a.entry-link', article)),
    front: {
      title: title || undefined,
      date: written.map((text) => isoDate(text)).find(Boolean),
      lastModified: isoDate(meta('article:modified_time')),
      description: meta('description', 'og:description'),
      author: meta('author'),
      tags: selectAll('meta[property="article:tag"]', tree).map((tag) => attributeOf(tag, 'content')),
      image: meta('og:image'),
      hidden: /noindex/i.test(meta('robots') ?? ''),
    },
  };
}
