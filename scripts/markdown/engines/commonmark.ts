import createEngine, { type MarkdownIt, type StateInline } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../problems/limits.js';
import { withinTime } from '../budget.js';
import { escapeHtml } from '../html/serialize.js';
import type { RenderContext } from '../render-context.js';
import { githubFlavour } from './github-flavour.js';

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
  engine.use(footnotes).use(githubFlavour);
  // Nearly every link needs no encoding, and nearly no text holds an address; finding that out is slow.
  const [normalizeLink, hasAddress] = [
    engine.normalizeLink.bind(engine),
    engine.linkify.test.bind(engine.linkify),
  ];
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

export function renderCommonmark({ markdown, file, firstLine }: RenderContext): string {
  const render = (): string => (engine ??= create()).render(markdown);
  if (markdown.length < WORTH_A_TIMER) return render();
  return withinTime(
    render,
    LIMITS.stallMilliseconds,
    'the Markdown engine',
    { file, line: firstLine },
    'Simplify what nests or repeats most in it.',
  );
}
