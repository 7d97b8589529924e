import { asText } from '../../front-matter/key-reader.js';
import { parseHtml } from '../../markdown/html/parse.js';
import { eachElement, textContent } from '../../markdown/html/tree.js';
import type { SourceFolder } from '../source/source-folder.js';

/** An Angular app names itself in its `index.html`. */
export function readIndexTitle(source: SourceFolder): string | undefined {
  const file = source.findFirst('index.html', 'src/index.html');
  let title: string | undefined;
  eachElement(parseHtml(file ? source.text(file) : ''), (node) => {
    if (node.tag === 'title') title ??= asText(textContent(node));
  });
  return title;
}
