import { DomUtils, parseDocument } from 'htmlparser2';
import { decodePath } from '../../../src/model/url.js';
import { lineCounter } from '../../problems/lines.js';
import { fail } from '../../problems/problem.js';
import type { SourceFolder } from '../source/source-folder.js';

type XmlElement = ReturnType<typeof DomUtils.getElementsByTagName>[number];

/** The text of an element's children, by their tags without `wp:`. */
export type Fields = Record<string, string | undefined>;

export interface Term {
  domain: string;
  slug: string;
  name: string;
}

/** A post, page, attachment or menu item. Its comments are never read. */
export interface Item {
  file: string;
  line: number;
  /** The item's XML, up to its comments. */
  text: string;
  fields: Fields;
  meta: Record<string, string | undefined>;
  terms: Term[];
}

export interface WordPressExport {
  channel: Fields;
  authors: Fields[];
  categories: Fields[];
  items: Item[];
}

const findChildren = (node: XmlElement, name: string): XmlElement[] =>
  DomUtils.getElementsByTagName(name, node.children, false);

function readFields(node: XmlElement): Fields {
  const children = node.children
    .filter(DomUtils.isTag)
    .filter(({ name }) => !/^(?:item|wp:comment|wp:postmeta)$/.test(name));
  return Object.fromEntries(
    children.map((child) => [
      child.name.replace(/^wp:/, ''),
      DomUtils.textContent(child).trim() || undefined,
    ]),
  );
}

function readItem(element: XmlElement, file: string, xml: string, lineAt: (offset: number) => number): Item {
  const start = element.startIndex ?? 0;
  const [firstComment] = findChildren(element, 'wp:comment');
  const metaFields = findChildren(element, 'wp:postmeta').map(readFields);
  return {
    file,
    line: lineAt(start),
    text: xml.slice(start, firstComment?.startIndex ?? element.endIndex ?? 0),
    fields: readFields(element),
    meta: Object.fromEntries(metaFields.map(({ meta_key = '', meta_value }) => [meta_key, meta_value])),
    terms: findChildren(element, 'category').map((term) => ({
      domain: term.attribs.domain ?? '',
      slug: decodePath(term.attribs.nicename ?? ''),
      name: DomUtils.textContent(term).trim(),
    })),
  };
}

/** A large site's export comes in several files, which are merged. */
export function readExport(source: SourceFolder, files: string[]): WordPressExport {
  const merged: WordPressExport = { channel: {}, authors: [], categories: [], items: [] };
  for (const file of files) {
    const xml = source.text(file);
    const lineAt = lineCounter(xml);
    const document = parseDocument(xml, { xmlMode: true, withStartIndices: true, withEndIndices: true });
    const [channel] = DomUtils.getElementsByTagName('channel', document, true, 1);
    if (!channel || !/<\/channel>\s*<\/rss>/.test(xml)) {
      fail(
        { file, line: lineAt(xml.length) },
        'This export is cut off, so posts would be missing.',
        'Export it again, under Tools, Export.',
      );
    }
    merged.channel = { ...readFields(channel), ...merged.channel };
    merged.authors.push(...findChildren(channel, 'wp:author').map(readFields));
    merged.categories.push(...findChildren(channel, 'wp:category').map(readFields));
    for (const element of findChildren(channel, 'item'))
      merged.items.push(readItem(element, file, xml, lineAt));
  }
  return merged;
}
