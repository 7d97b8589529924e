import { DomUtils, parseDocument } from 'htmlparser2';
import { decodePath } from '../../../src/model/url.js';
import { lineCounter } from '../../problems/lines.js';
import { fail } from '../../problems/problem.js';
import type { SourceFolder } from '../source/source-folder.js';

type XmlElement = ReturnType<typeof DomUtils.getElementsByTagName>[number];

export interface Term {
  domain: string;
  slug: string;
  name: string;
}

/** A post, page, attachment or menu item. Its comments are never read. */
export interface Item {
  file: string;
  line: number;
  /** Its XML up to its comments. */
  text: string;
  /** The text of its children, by their tags without `wp:`. */
  fields: Record<string, string | undefined>;
  meta: Record<string, string | undefined>;
  terms: Term[];
}

export interface WordPressExport {
  channel: Item['fields'];
  authors: Item['fields'][];
  categories: Item['fields'][];
  items: Item[];
}

const childrenOf = (node: XmlElement, name: string): XmlElement[] =>
  DomUtils.getElementsByTagName(name, node.children, false);

function fieldsOf(node: XmlElement): Item['fields'] {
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

/** A large site's export comes in several files. */
export function readExport(source: SourceFolder, files: string[]): WordPressExport {
  const whole: WordPressExport = { channel: {}, authors: [], categories: [], items: [] };
  for (const file of files) {
    const text = source.text(file);
    const [channel] = DomUtils.getElementsByTagName(
      'channel',
      parseDocument(text, { xmlMode: true, withStartIndices: true, withEndIndices: true }),
      true,
      1,
    );
    if (!channel || !/<\/channel>\s*<\/rss>/.test(text))
      fail(
        { file, line: lineCounter(text)(text.length) },
        'This export is cut off, so posts would be missing.',
        'Export it again, under Tools, Export.',
      );
    const lineAt = lineCounter(text);
    whole.channel = { ...fieldsOf(channel), ...whole.channel };
    whole.authors.push(...childrenOf(channel, 'wp:author').map(fieldsOf));
    whole.categories.push(...childrenOf(channel, 'wp:category').map(fieldsOf));
    for (const item of childrenOf(channel, 'item'))
      whole.items.push({
        file,
        line: lineAt(item.startIndex ?? 0),
        text: text.slice(
          item.startIndex ?? 0,
          childrenOf(item, 'wp:comment')[0]?.startIndex ?? item.endIndex ?? 0,
        ),
        fields: fieldsOf(item),
        meta: Object.fromEntries(
          childrenOf(item, 'wp:postmeta')
            .map(fieldsOf)
            .map(({ meta_key = '', meta_value }) => [meta_key, meta_value]),
        ),
        terms: childrenOf(item, 'category').map((term) => ({
          domain: term.attribs.domain ?? '',
          slug: decodePath(term.attribs.nicename ?? ''),
          name: DomUtils.textContent(term).trim(),
        })),
      });
  }
  return whole;
}
