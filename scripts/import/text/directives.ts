import { alertKind, container } from './blocks.js';
import type { Call } from './call.js';
import { convertAnyCall } from './convert-call.js';
import type { Conversion } from './conversion.js';
import { placeBlocks } from './place-blocks.js';
import { maskCode, replaceInProse, toPlainText } from './prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from './tags.js';

const POSTFOLD_CONTAINERS = new Set([
  'note',
  'tip',
  'important',
  'warning',
  'caution',
  'details',
  'tabs',
  'gallery',
  'cards',
  'steps',
  'timeline',
  'faq',
  'columns',
  'posts',
  'theorem',
  'lemma',
  'definition',
  'corollary',
  'proof',
]);
/** Postfold's players have three colons, but no closing line. */
const POSTFOLD_PLAYERS = new Set(['youtube', 'vimeo', 'soundcloud', 'audio', 'video']);

const DIRECTIVE_NAME = String.raw`[a-z][\w-]*`;
/** With no name, this is the closing line. */
const CONTAINER_DIRECTIVE = `:{3,} *(${DIRECTIVE_NAME})?`;
const LEAF_DIRECTIVE = `::(${DIRECTIVE_NAME})(?=[[{])`;
const DIRECTIVE_LINE = new RegExp(
  String.raw`(?<=^[ \t>]*)(?:${CONTAINER_DIRECTIVE}|${LEAF_DIRECTIVE}).*$`,
  'gim',
);
/** Matches `[label]{attributes}`, of which either may be missing. */
const LABEL_AND_ATTRIBUTES = /^(?:\[(.*)\])?\s*(?:\{(.*)\})?\s*$/;

const QUOTE_MARGIN = '((?: *> ?)+)';
const CALLOUT_NAME = String.raw`\[!([\w-]+)(?:\|[^\]\n]*)?\]`;
const CALLOUT_LINE = new RegExp(String.raw`^${QUOTE_MARGIN}${CALLOUT_NAME}([+-]?)[ \t]*(.*)$`, 'gm');
/** A title with a link or a formula does not match, since the title of `:::details` is plain text. */
const FOLDED_CALLOUT_LINE = /^> ?\[!([\w-]+)\]-\s*([^[$]*)$/;

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

/** Gives an alert the old name as its title, if Postfold has another name for that kind. */
function defaultTitle(name: string, kind: string): string {
  return kind === name.toLowerCase() ? '' : capitalize(name);
}

function parseDirective(name: string, original: string): Call {
  const afterName = original.replace(/^:+ *[\w-]+/, '');
  const [, bracketedLabel, attributes = ''] = LABEL_AND_ATTRIBUTES.exec(afterName) ?? [];
  const label = bracketedLabel ?? (attributes ? '' : afterName.trim());
  const id = /(?:^| )#([\w-]+)/.exec(attributes)?.[1];
  return {
    name,
    original,
    named: { ...(id && { id }), ...(label && { title: label }), ...readArguments(attributes).named },
    positional: label ? [label] : [],
  };
}

function findDirectives(markdown: string): Tag[] {
  return [...maskCode(markdown).matchAll(DIRECTIVE_LINE)].map((match): Tag => {
    const [line, containerName, leafName] = match;
    const name = (containerName ?? leafName ?? '').toLowerCase();
    const range = { start: match.index, end: match.index + line.length };
    if (name === '') return { ...range, name, kind: 'close' };
    const opensContainer = containerName !== undefined && !POSTFOLD_PLAYERS.has(containerName);
    return { ...range, name, kind: opensContainer ? 'open' : 'alone' };
  });
}

function convertContainer(call: Call, content: TagContent, conversion: Conversion): string {
  const { name, original } = call;
  const isPostfoldName = POSTFOLD_CONTAINERS.has(name);
  const hasAttributesOrMarkup = /[{`*]/.test(original);
  if (isPostfoldName && !hasAttributesOrMarkup) return original + content.converted() + content.closing;

  const kind = isPostfoldName ? name : alertKind(name);
  if (!kind)
    return convertAnyCall({ ...call, raw: content.raw, inner: () => content.converted() }, conversion);
  return container(conversion, kind, call.named.title ?? defaultTitle(name, kind), content.converted());
}

/** Converts the `:::name` and `::name{…}` of remark and VuePress. Those that Postfold reads the same way stay. */
function convertDirectives(markdown: string, conversion: Conversion): string {
  if (!markdown.includes('::')) return markdown;
  return replaceTags(markdown, findDirectives(markdown), ({ name, kind }, original, content) => {
    const isPlayer = kind === 'alone' && original.startsWith(':::');
    if (kind === 'close' || isPlayer) return original;
    const call = parseDirective(name, original);
    return content ? convertContainer(call, content, conversion) : convertAnyCall(call, conversion);
  });
}

/** Converts Obsidian's callouts, which have many more kinds than Postfold's alerts and may have a sign for folding. */
function convertCallouts(markdown: string): string {
  return replaceInProse(markdown, CALLOUT_LINE, ([, margin = '', name = '', foldSign, title = '']) => {
    const kind = alertKind(name) ?? 'note';
    const hasMarkup = /[*_`[]/.test(title);
    if (kind === name.toLowerCase() && !foldSign && !hasMarkup) return undefined;

    const start = `${margin}[!${kind.toUpperCase()}]`;
    // A title with a link or a formula becomes the first paragraph, where those still work.
    if (/[[$]/.test(title))
      return [`${start} ${capitalize(name)}`, margin + title, margin.trimEnd()].join('\n');
    return `${start} ${toPlainText(title) || defaultTitle(name, kind)}`.trimEnd();
  });
}

/** Turns each callout that starts folded, such as `> [!faq]-`, into `:::details`. */
function convertFoldedCallouts(markdown: string, conversion: Conversion): string {
  if (!/\[![\w-]+\]-/.test(markdown)) return markdown;
  const lines = markdown.split('\n');
  const maskedLines = maskCode(markdown).split('\n');
  // Going upwards keeps the indexes of the lines that are still to come.
  for (let index = lines.length - 1; index >= 0; index--) {
    if (!maskedLines[index]?.startsWith('>')) continue;
    const [, name, title = ''] = FOLDED_CALLOUT_LINE.exec(lines[index] ?? '') ?? [];
    if (name === undefined) continue;
    let end = index + 1;
    while (lines[end]?.startsWith('>')) end++;
    const inner = lines.slice(index + 1, end).map((line) => line.replace(/^> ?/, ''));
    const details = container(conversion, 'details', title || capitalize(name), `\n${inner.join('\n')}`);
    lines.splice(index, end - index, details);
  }
  return placeBlocks(lines.join('\n'), conversion);
}

export function convertAdmonitions(markdown: string, conversion: Conversion): string {
  const withoutDirectives = placeBlocks(convertDirectives(markdown, conversion), conversion);
  return convertCallouts(convertFoldedCallouts(withoutDirectives, conversion));
}
