import { alertKind, container } from './blocks.js';
import { type Call, convertAnyCall } from './calls.js';
import type { Conversion } from './conversion.js';
import { placeBlocks } from './place-blocks.js';
import { replaceInProse, maskCode, toPlainText } from './prose.js';
import { readArguments, replaceTags, type Tag } from './tags.js';

const OWN_BLOCKS =
  /^(?:note|tip|important|warning|caution|details|tabs|gallery|cards|steps|timeline|faq|columns|posts|theorem|lemma|definition|corollary|proof)$/;
const ONE_LINE = /^(?:youtube|vimeo|soundcloud|audio|video)$/;

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

function callOf(name: string, words: string, original: string): Call {
  const [, text, attributes = ''] = /^(?:\[(.*)\])?\s*(?:\{(.*)\})?\s*$/.exec(words) ?? [];
  const { named } = readArguments(attributes);
  const rest = text ?? (attributes ? '' : words.trim());
  const id = /(?:^| )#([\w-]+)/.exec(attributes)?.[1];
  return {
    name,
    original,
    named: { ...(id && { id }), ...(rest && { title: rest }), ...named },
    positional: rest ? [rest] : [],
  };
}

/** `:::name` and `::name{…}` as remark and VuePress have them. Those that Postfold reads the same way stay. */
function convertDirectives(markdown: string, work: Conversion): string {
  if (!markdown.includes('::')) return markdown;
  const tags = [
    ...maskCode(markdown).matchAll(/(?<=^[ \t>]*)(?:(:{3,}) *([a-z][\w-]*)?|::([a-z][\w-]*)(?=[[{])).*$/gim),
  ].map(({ index, 0: { length }, 2: opened, 3: leaf }): Tag => {
    const kind = leaf || ONE_LINE.test(opened ?? '') ? 'alone' : opened ? 'open' : 'close';
    return { start: index, end: index + length, name: (opened ?? leaf ?? '').toLowerCase(), kind };
  });
  return replaceTags(markdown, tags, ({ name, kind }, original, content) => {
    if (kind === 'close' || (kind === 'alone' && original.startsWith(':::'))) return original;
    const call = callOf(name, original.replace(/^:+ *[\w-]+/, ''), original);
    if (content && OWN_BLOCKS.test(name) && !/[{`*]/.test(original))
      return original + content.converted() + content.closing;
    if (!content) return convertAnyCall(call, work);
    const known = OWN_BLOCKS.test(name) ? name : alertKind(name);
    if (!known) return convertAnyCall({ ...call, raw: content.raw, inner: () => content.converted() }, work);
    return container(
      work,
      known,
      call.named.title ?? (known === name ? '' : capitalized(name)),
      content.converted(),
    );
  });
}

/** Obsidian's callouts have many kinds, and fold where a sign follows the bracket. */
function convertCallouts(markdown: string): string {
  return replaceInProse(
    markdown,
    /^((?: *> ?)+)\[!([\w-]+)(?:\|[^\]\n]*)?\]([+-]?)[ \t]*(.*)$/gm,
    ([, margin = '', name = '', fold, title = '']) => {
      const kind = alertKind(name) ?? 'note';
      if (kind === name.toLowerCase() && !fold && !/[*_`[]/.test(title)) return undefined;
      // A title with a link or a formula keeps those as the first line.
      if (/[[$]/.test(title))
        return `${margin}[!${kind.toUpperCase()}] ${capitalized(name)}\n${margin}${title}\n${margin.trimEnd()}`;
      return `${margin}[!${kind.toUpperCase()}] ${toPlainText(title) || (kind === name.toLowerCase() ? '' : capitalized(name))}`.trimEnd();
    },
  );
}

function foldCallouts(markdown: string, work: Conversion): string {
  if (!/\[![\w-]+\]-/.test(markdown)) return markdown;
  const lines = markdown.split('\n');
  const prose = maskCode(markdown).split('\n');
  for (let index = lines.length - 1; index >= 0; index--) {
    const [, name, title = ''] =
      (prose[index]?.startsWith('>') && /^> ?\[!([\w-]+)\]-\s*([^[$]*)$/.exec(lines[index] ?? '')) || [];
    if (name === undefined) continue;
    let end = index + 1;
    while (lines[end]?.startsWith('>')) end++;
    const inner = lines.slice(index + 1, end).map((line) => line.replace(/^> ?/, ''));
    lines.splice(
      index,
      end - index,
      container(work, 'details', title || capitalized(name), `\n${inner.join('\n')}`),
    );
  }
  return placeBlocks(lines.join('\n'), work);
}

export function convertAdmonitions(markdown: string, work: Conversion): string {
  return convertCallouts(foldCallouts(placeBlocks(convertDirectives(markdown, work), work), work));
}
