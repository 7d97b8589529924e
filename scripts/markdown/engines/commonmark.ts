import markdownIt, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import cjkFriendly from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../problems/limits.js';
import { runWithTimeLimit } from '../limits.js';
import { escapeHtml } from '../html/serialize.js';
import { anyOf } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import { componentBlock, type ComponentEnv } from './component-block.js';
import { githubFlavour } from './github-flavour.js';
import { selfClosedBlock } from './self-closed-block.js';

const LIQUID_TAG = /\{%[^`\n]{0,500}?%\}/;
const HUGO_SHORTCODE = /\{\{[<%][^`\n]{0,500}?[>%]\}\}/;
const VARIABLE_OR_CALL = /\{\{ *[\w.]+(?:\([^`\n]{0,500}?\))? *\}\}/;
const FOREIGN_TAG = anyOf([LIQUID_TAG, HUGO_SHORTCODE, VARIABLE_OR_CALL], 'y');

/** A URL that needs no encoding. */
const PLAIN_URL = /^(?:https?:\/\/[a-z\d.-]+)?[/#][\w/.#?=&+,~-]*$/;
/** A URL that is already a link's target does not count. */
const MAYBE_ADDRESS = /(?<!\]\(https?):\/\/|www\.|(?<=\S)@|mailto:/i;
const SCRIPT_URL = /^\s*(?:java|vb)script:/i;

/** Shorter posts are rendered without a time limit. A timer costs a millisecond, which most posts don't take. */
const MIN_TIMED_LENGTH = 50_000;

/** The offsets of fenced or indented code in the Markdown. */
export interface CodeBlock {
  start: number;
  end: number;
  isFenced: boolean;
}

/** Keeps another tool's tag as typed: `{{<figure>}}` would be read as HTML, and `__x__` in it as bold. */
function keepForeignTag(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '{') return false;
  FOREIGN_TAG.lastIndex = state.pos;
  const tag = FOREIGN_TAG.exec(state.src)?.[0];
  if (tag === undefined || state.pos + tag.length > state.posMax) return false;
  if (!silent) state.pending += tag;
  state.pos += tag.length;
  return true;
}

/** Nearly no link needs encoding, and nearly no text holds an address, but markdown-it is slow to find that out. */
function addLinkShortcuts(engine: MarkdownIt): void {
  const normalizeLink = engine.normalizeLink.bind(engine);
  const hasAddress = engine.linkify.test.bind(engine.linkify);
  engine.normalizeLink = (url) => (PLAIN_URL.test(url) ? url : normalizeLink(url));
  engine.linkify.test = (text) => MAYBE_ADDRESS.test(text) && hasAddress(text);
}

function addRenderRules(engine: MarkdownIt): void {
  // The plugin would label the second mark of one note "[1:1]".
  engine.renderer.rules.footnote_caption = (tokens, index) => {
    const { id } = tokens[index]?.meta as { id: number };
    return `[${id + 1}]`;
  };
  engine.renderer.rules.fence = (tokens, index) => {
    const { info = '', content = '' } = tokens[index] ?? {};
    const label = engine.utils.unescapeAll(info).trim();
    return `<pre><code data-fence="${escapeHtml(label)}">${escapeHtml(content)}</code></pre>\n`;
  };
}

function createEngine(): MarkdownIt {
  // Past its own limit on nesting, markdown-it silently drops text, so our limit must be reached first.
  const engine = markdownIt({ html: true, linkify: true, maxNesting: LIMITS.htmlDepth * 2 });
  engine.use(footnotes).use(githubFlavour).use(cjkFriendly).use(addLinkShortcuts).use(addRenderRules);
  engine.block.ruler.before('html_block', 'self_closed', selfClosedBlock, {
    alt: ['paragraph', 'reference', 'blockquote'],
  });
  engine.block.ruler.before('html_block', 'component', componentBlock);
  engine.inline.ruler.after('text', 'foreign_tag', keepForeignTag);
  engine.validateLink = (url) => !SCRIPT_URL.test(url);
  return engine;
}

let sharedEngine: MarkdownIt | undefined;

function withEngine<T>({ markdown, file, firstLine }: RenderContext, use: (engine: MarkdownIt) => T): T {
  sharedEngine ??= createEngine();
  const engine = sharedEngine;
  if (markdown.length < MIN_TIMED_LENGTH) return use(engine);
  return runWithTimeLimit(
    () => use(engine),
    LIMITS.stallMilliseconds,
    'the Markdown engine',
    { file, line: firstLine },
    'Simplify what nests or repeats most in it.',
  );
}

function createEnv({ config }: RenderContext): Record<string, unknown> {
  return { components: config.markdown.components } satisfies ComponentEnv;
}

export function renderCommonmark(context: RenderContext): string {
  const breaks = context.fields.breaks ?? context.config.markdown.breaks;
  return withEngine(context, (engine) => engine.set({ breaks }).render(context.markdown, createEnv(context)));
}

/** Finds fenced and indented code, in lists and quotations too. */
export function findCodeBlocks(context: RenderContext): CodeBlock[] {
  const { markdown } = context;
  const tokens: Token[] = [];
  withEngine(context, (engine) => {
    engine.block.parse(markdown, engine, createEnv(context), tokens);
  });
  const lineStarts = [0];
  for (const { index } of markdown.matchAll(/\n/g)) lineStarts.push(index + 1);
  const blocks: CodeBlock[] = [];
  for (const { type, map } of tokens) {
    if (!map || (type !== 'fence' && type !== 'code_block')) continue;
    const [firstLine, endLine] = map;
    const start = lineStarts[firstLine] ?? 0;
    const end = lineStarts[endLine] ?? markdown.length;
    blocks.push({ start, end, isFenced: type === 'fence' });
  }
  return blocks;
}
