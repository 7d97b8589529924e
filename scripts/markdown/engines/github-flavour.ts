import type { MarkdownIt, StateCore } from 'markdown-it';
import { sequence } from '../patterns.js';

const SUBDOMAINS = /(?:[\p{L}\p{N}_-]+\.)*/u;
const DOMAIN = /[\p{L}\p{N}-]+\.[\p{L}\p{N}-]+(?![\p{L}\p{N}_-])/u;
const PATH = /[^\s<]*/;
/** What follows `www.` in an address. */
const WWW_TAIL = sequence([SUBDOMAINS, DOMAIN, PATH], 'uy');

const TRAILING_ENTITY = /&\w+;$/;
const PUNCTUATION = new Set('?!.,:;*_~"\'');
const TASK_MARK = /^\[[ xX]\](?=\s)/;

/** Punctuation that ends the sentence is no part of the address, nor is a bracket that the address did not open. */
function withoutTrailingPunctuation(written: string): string {
  let unopenedBrackets = written.split(')').length - written.split('(').length;
  let address = written;
  for (;;) {
    const last = address.at(-1) ?? '';
    const entity = last === ';' ? TRAILING_ENTITY.exec(address)?.[0] : undefined;
    if (entity) {
      address = address.slice(0, -entity.length);
    } else if (PUNCTUATION.has(last)) {
      address = address.slice(0, -1);
    } else if (last === ')' && unopenedBrackets > 0) {
      address = address.slice(0, -1);
      unopenedBrackets--;
    } else {
      return address;
    }
  }
}

function markTasks({ tokens, Token }: StateCore): void {
  tokens.forEach((token, index) => {
    const startsListItem =
      token.type === 'inline' &&
      tokens[index - 2]?.type === 'list_item_open' &&
      tokens[index - 1]?.type === 'paragraph_open';
    if (!startsListItem) return;
    const mark = TASK_MARK.exec(token.content)?.[0];
    const first = token.children?.[0];
    if (mark === undefined || !first?.content.startsWith(mark)) return;
    first.content = first.content.slice(mark.length);
    const checkbox = new Token('html_inline', '', 0);
    checkbox.content = `<input type="checkbox" disabled${mark === '[ ]' ? '' : ' checked'}>`;
    token.children?.unshift(checkbox);
  });
}

/** What GitHub's Markdown has beyond markdown-it's own tables and autolinks. */
export function githubFlavour(engine: MarkdownIt): void {
  engine.core.ruler.push('tasks', markTasks);
  // Bare names such as main.rs and //comments are not addresses.
  engine.linkify.add('//', null).add('www.', {
    validate(text, position) {
      WWW_TAIL.lastIndex = position;
      return withoutTrailingPunctuation(WWW_TAIL.exec(text)?.[0] ?? '').length;
    },
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });
  engine.renderer.rules.s_open = () => '<del>';
  engine.renderer.rules.s_close = () => '</del>';
}
