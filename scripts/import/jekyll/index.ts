import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import type { Problem } from '../../problems/problem.js';
import type { OldFeed, ReadSite } from '../foreign-site.js';
import { detectListPage } from '../liquid/list-pages.js';
import { pickText } from '../source/data.js';
import { HTML_EXTENSION, toForeignPage } from '../source/document.js';
import { feedAt } from '../source/urls.js';
import { link } from '../text/blocks.js';
import type { Conversion } from '../text/conversion.js';
import { addSpaceToHeadings } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { JekyllConfig } from './config.js';
import type { JekyllDocument } from './documents.js';
import { readFiles } from './files.js';
import { fromKramdown } from './kramdown.js';
import { readSettings } from './settings.js';
import { createPageRenderer, type PageRenderer } from './templates.js';

/** These Markdown engines accept a heading with no space after its `#`. */
const LENIENT_ENGINE = /^(?:redcarpet|rdiscount|maruku)/i;

function collectionName(type: string): string {
  if (type === 'posts') return 'blog';
  // The Chirpy theme keeps its pages in a collection named "tabs".
  return type === 'tabs' ? 'pages' : type;
}

function convertBody(
  body: string,
  { document, drop, front }: JekyllDocument,
  config: JekyllConfig,
  renderLiquid: PageRenderer,
  conversion: Conversion,
): string {
  const separator = pickText(front, 'excerpt_separator') ?? pickText(config.values, 'excerpt_separator');
  let text = separator?.startsWith('<!--') ? body.replace(separator, '<!--more-->') : body;
  if (front.render_with_liquid !== false) text = renderLiquid(text, drop, conversion);

  const redirect = pickText(front, 'redirect_to');
  if (redirect) conversion.reportUnconverted('redirect_to, now a link', 'redirect_to');

  if (HTML_EXTENSION.test(document.file)) {
    text = htmlToMarkdown(text, conversion);
  } else {
    if (LENIENT_ENGINE.test(pickText(config.values, 'markdown') ?? '')) text = addSpaceToHeadings(text);
    text = fromKramdown(text, conversion);
  }
  return redirect ? `${text}\n\n${link(redirect)}` : text;
}

export const readSite: ReadSite = async (source) => {
  const config = new JekyllConfig(source);
  const problems: Problem[] = [];
  const { documents, feedTemplates, staticFiles, privateFiles } = await readFiles(config, problems);
  const renderLiquid = createPageRenderer(
    config,
    documents.map(({ drop }) => drop),
    problems,
  );
  const usesUrlsAsIds = feedTemplates.some((template) => template.usesUrlsAsIds);

  const pages = documents.map((page) => {
    const { document, type, path, drop, front, withheld, feedId } = page;
    const url = decodePath(drop.url);
    const listPage = type === 'posts' ? undefined : detectListPage(document.body, url, front.layout);
    const mediaFolder = pickText(front, 'media_subpath', 'img_path');
    return toForeignPage(document, {
      path,
      url,
      front,
      withheld,
      collection: collectionName(type),
      list: listPage?.list,
      feedId: usesUrlsAsIds ? undefined : feedId,
      mediaFolder: mediaFolder && posix.join(config.root, mediaFolder),
      convert: (conversion) =>
        convertBody(listPage?.body ?? document.body, page, config, renderLiquid, conversion),
    });
  });

  const pluginFeed: OldFeed = {
    ...feedAt(pickText(config.values, 'feed.path') ?? 'feed.xml'),
    format: 'atom',
  };
  const feeds = feedTemplates.length > 0 ? feedTemplates.map(({ feed }) => feed) : [pluginFeed];
  return { ...readSettings(config), pages, staticFiles, privateFiles, feeds, problems };
};
