import createEngine, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import cjkFriendly from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../problems/limits.js';
import { runWithTimeLimit } from '../limits.js';
import { escapeHtml } from '../html/serialize.js';
import type { RenderContext } from '../render-context.js';
import { componentBlock, type ComponentEnv } from './component-block.js';
import { githubFlavour } from './github-flavour.js';
import { selfClosedBlock } from './self-closed-block.js';

const FOREIGN_TAG =
  /\{%[^`\n]{0,500}?%\}|\{\{[<%][^`\n]{0,500}?[>%]\}\}|\{\{ *[\w.]+(?:\([^`\n]{0,500}?\))? *\}\}/y;

const PLAIN_URL = /^(?:https?:\/\/[a-z\d.-]+)?[/#][\w/.#?=&+,~-]*$/;
/** One that is a link's target already does not count. */
const MAYBE_ADDRESS = /(?<!\]\(https?):\/\/|www\.|(?<=\S)@|mailto:/i;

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

function create(): MarkdownIt {
  // Past its own limit markdown-it drops text without a word, so ours must be met first.
  const engine = createEngine({ html: true, linkify: true, maxNesting: LIMITS.htmlDepth * 2 });
  engine.use(footnotes).use(githubFlavour).use(cjkFriendly);
  engine.block.ruler.before('html_block', 'self_closed', selfClosedBlock, {
    alt: ['paragraph', 'reference', 'blockquote'],
  });
  engine.block.ruler.before('html_block', 'component', componentBlock);
  // A second mark of one note would be "[1:1]".
  engine.renderer.rules.footnote_caption = (tokens, index) =>
    `[${(tokens[index]?.meta as { id: number }).id + 1}]`;
  // Nearly every link needs no encoding, and nearly no text holds an address; finding that out is slow.
  const normalizeLink = engine.normalizeLink.bind(engine);
  const hasAddress = engine.linkify.test.bind(engine.linkify);
  engine.normalizeLink = (url) => (PLAIN_URL.test(url) ? url : normalizeLink(url));
  engine.linkify.test = (text) => MAYBE_ADDRESS.test(text) && hasAddress(text);
  engine.validateLink = (url) => !/^\s*(?:java|vb)script:/i.test(url);
  engine.inline.ruler.after('text', 'foreign_tag', keepForeignTag);
  engine.renderer.rules.fence = (tokens, index) => {
    const { info = '', content = '' } = tokens[index] ?? {};
    return `<pre><code data-fence="${escapeHtml(engine.utils.unescapeAll(info).trim())}">${escapeHtml(content)}</code></pre>\n`;
  };
  return engine;
}

/** A timer costs a millisecond, which most posts don't take. */
const WORTH_A_TIMER = 50_000;
let engine: MarkdownIt | undefined;

function withEngine<T>({ markdown, file, firstLine }: RenderContext, work: (engine: MarkdownIt) => T): T {
  const run = (): T => work((engine ??= create()));
  if (markdown.length < WORTH_A_TIMER) return run();
  return runWithTimeLimit(
    run,
    LIMITS.stallMilliseconds,
    'the Markdown engine',
    { file, line: firstLine },
    'Simplify what nests or repeats most in it.',
  );
}

const envOf = ({ config }: RenderContext): Record<string, unknown> =>
  ({ components: config.markdown.components }) satisfies ComponentEnv;

export function renderCommonmark(context: RenderContext): string {
  const breaks = context.fields.breaks ?? context.config.markdown.breaks;
  return withEngine(context, (ready) => ready.set({ breaks }).render(context.markdown, envOf(context)));
}

/** The offsets of fenced and indented code, in lists and quotations too. */
export function findCodeBlocks(context: RenderContext): { start: number; end: number; isFenced: boolean }[] {
  const { markdown } = context;
  const tokens: Token[] = [];
  withEngine(context, (ready) => {
    ready.block.parse(markdown, ready, envOf(context), tokens);
  });
  const starts = [0, ...[...markdown.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return tokens.flatMap(({ type, map }) =>
    map && (type === 'fence' || type === 'code_block')
      ? { start: starts[map[0]] ?? 0, end: starts[map[1]] ?? markdown.length, isFenced: type === 'fence' }
      : [],
  );
}
