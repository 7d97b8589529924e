import type { Program } from 'estree';
import type { Nodes, Parent } from 'mdast';
import { asText } from '../../front-matter/key-reader.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { escapeHtml } from '../../markdown/html/serialize.js';
import type { Values } from '../foreign-site.js';
import { Budget } from '../limits.js';
import { itemsOf, deepMerge, pickText } from '../source/data.js';
import { isMarkdown } from '../source/document.js';
import { withBudget, evaluateLiteral, type ResolveName } from '../source/literals.js';
import { container, picture, templateHtml } from '../text/blocks.js';
import { convertCall, PICTURE_FILE } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { placeBlocks } from '../text/place-blocks.js';
import { escapeMarkdown, inlineHtml } from '../text/prose.js';
import {
  elementOf,
  expressionValue,
  type JsxElement,
  labelTabs,
  picturesIn,
  propsOf,
  propText,
} from './elements.js';
import { parseMdx } from './parse.js';
import { mdxRegions } from './regions.js';

export interface MdxScope {
  work: Conversion;
  front: Values;
  /** The body of a Markdown file that it imports, or the text of any other. */
  read?: (path: string) => string | undefined;
}

const MOST_DEPTH = 5;
const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;

/** The constants that a file exports and the files that it imports, by their names. */
function declared(
  program: Program | null | undefined,
  values: Map<string, unknown>,
  budget: Budget,
  read?: MdxScope['read'],
): void {
  const names = withBudget((name) => values.get(name), budget);
  for (const statement of program?.body ?? []) {
    if (statement.type === 'ImportDeclaration') {
      const path = String(statement.source.value);
      const value = /raw-loader!|\?raw$/.test(path)
        ? read?.(path.replace(/^.*!|\?raw$/g, ''))
        : /\.(?![jt]sx?$|astro$|vue$|svelte$|json$|s?css$)\w{2,5}$/.test(path)
          ? path
          : undefined;
      for (const { local } of statement.specifiers) values.set(local.name, value);
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.declaration?.type !== 'VariableDeclaration')
      continue;
    for (const { id, init } of statement.declaration.declarations)
      if (id.type === 'Identifier') values.set(id.name, evaluateLiteral(init, names));
  }
}

/** Only its JSX and JavaScript are touched. All else stays as it was typed. */
class MdxConversion {
  private readonly names: ResolveName;

  constructor(
    private readonly text: string,
    private readonly scope: MdxScope,
    private readonly depth: number,
    private readonly values: Map<string, unknown>,
  ) {
    this.names = withBudget((name) => values.get(name), scope.work.budget);
  }

  convert(node: Nodes): string {
    const { work } = this.scope;
    const original = this.text.slice(startOf(node), endOf(node));
    if (node.type === 'mdxjsEsm')
      return /^export\s+(?!const (?:meta|metadata|frontmatter|article)\b)/m.test(original)
        ? work.keepPrivate(original)
        : '';
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement')
      return this.element(node, original);
    if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') {
      if (node.data?.estree?.body.length === 0)
        return /^\W*truncate\W*$/.test(original)
          ? '<!--more-->'
          : work.keepPrivate(node.value.replace(/^\s*\/\*|\*\/\s*$/g, ''));
      const value = expressionValue(node.data?.estree, this.names);
      if (typeof value === 'string' || typeof value === 'number') return escapeMarkdown(String(value));
      // The first MDX read braces within a line as text, and a later one would have stopped at an unknown name.
      const isText =
        node.type === 'mdxTextExpression' &&
        /^\{[\p{L}\d_ ,-]+\}$/u.test(original) &&
        !this.values.has(node.value.trim());
      if (isText) return original;
      work.reportUnconverted('expression', original);
      return work.keepPrivate(original);
    }
    return 'children' in node ? this.within(node, startOf(node), endOf(node)) : original;
  }

  private within({ children, type }: Parent, from: number, to: number): string {
    const edits = children.map((child): Edit => {
      // MDX has no indented code.
      const indent =
        type === 'root'
          ? (/(?<=^|\n)[ \t]{4,}$/.exec(
              this.text.slice(Math.max(0, startOf(child) - 40), startOf(child)),
            )?.[0].length ?? 0)
          : 0;
      return [
        startOf(child) - indent - from,
        endOf(child) - from,
        indent > 0 ? this.alone(child) : this.convert(child),
      ];
    });
    return applyEdits(this.text.slice(from, to), edits);
  }

  /** A node with its lines moved to the left edge. */
  private alone(node: Nodes): string {
    const lineStart = this.text.lastIndexOf('\n', startOf(node) - 1) + 1;
    const margin = this.text.slice(lineStart, startOf(node));
    const rule = new RegExp(
      `\\n[ \\t${margin.includes('>') && !margin.includes('<') ? '>' : ''}]{0,${margin.length}}`,
      'g',
    );
    return this.convert(node).replace(rule, '\n');
  }

  private childrenOf(node: JsxElement): string {
    const first = node.children[0];
    const last = node.children.at(-1);
    if (!first || !last) return '';
    if (node.type === 'mdxJsxTextElement') return this.within(node, startOf(first), endOf(last));
    return `\n${node.children.map((child) => this.alone(child)).join('\n\n')}`;
  }

  private element(node: JsxElement, original: string): string {
    const { work, read } = this.scope;
    const name = node.name ?? '';
    const opening = original
      .slice(0, node.children[0] ? startOf(node.children[0]) - startOf(node) : undefined)
      .trim();
    const props = propsOf(node, this.names, (prop) => {
      work.reportUnconverted('prop that is code', prop);
    });
    if (name === 'Tabs') labelTabs(node, itemsOf(props.items ?? props.values));
    let children: string | undefined;
    const inner = (): string => (children ??= this.childrenOf(node));
    if (name === '' || name === 'Fragment')
      return inner().includes('\n') ? work.defer({ open: '', inner: inner() }) : inner();
    const imported = asText(this.values.get(name)) ?? '';
    const partial = isMarkdown(imported) && this.depth < MOST_DEPTH ? read?.(imported) : undefined;
    if (partial !== undefined)
      return work.defer({ open: '', inner: `\n${convertMdx(partial, this.scope, this.depth + 1)}` });
    if (PICTURE_FILE.test(imported)) return picture(work, imported, { alt: pickText(props, 'title', 'alt') });
    const [only, second] = node.children.flatMap((child): Nodes[] =>
      child.type === 'paragraph' ? child.children : [child],
    );
    const literal =
      !second && (only?.type === 'mdxFlowExpression' || only?.type === 'mdxTextExpression')
        ? expressionValue(only.data?.estree, this.names)
        : undefined;
    if (/^(?:pre|code|style|script)$/.test(name) && typeof literal === 'string')
      return templateHtml(
        work,
        `<${name}>${/pre|code/.test(name) ? escapeHtml(literal) : literal}</${name}>`,
      );
    if (/^[A-Z]/.test(name)) {
      const named = Object.fromEntries(
        Object.entries(props).map(([key, value]) => [key, propText(key, value)]),
      );
      const raw =
        typeof literal === 'string'
          ? literal
          : node.children.length > 0
            ? this.text.slice(startOf(node.children[0] as Nodes), endOf(node.children.at(-1) as Nodes))
            : undefined;
      const known = convertCall(
        {
          name: name.replace(/^Tabs\.(?=Tab)/, '').replaceAll('.', ''),
          named,
          positional: [],
          original: opening,
          raw,
          inner: raw === undefined ? undefined : inner,
        },
        work,
      );
      if (known !== undefined) return known;
      work.reportUnconverted(`<${name}>, now a custom element`, opening);
    }
    if (name === 'details') {
      const [, summary, rest = inner()] =
        /^\s*<summary[^>]*>([^]*?)<\/summary>([^]*)$/.exec(placeBlocks(inner(), work)) ?? [];
      return container(work, 'details', summary, rest);
    }
    const { open, close } = elementOf(name, props);
    // Until it has a component, a custom element shows its children alone.
    const pictures =
      /^[A-Z]/.test(name) && inner() === '' ? picturesIn(props).map((src) => picture(work, src, {})) : [];
    if (pictures.length > 0)
      return work.defer({ open: `${open}\n`, inner: `\n${pictures.join('\n')}`, close: `\n${close}` });
    if (node.type === 'mdxJsxTextElement' || inner() === '')
      return node.type === 'mdxJsxFlowElement' ? work.defer({ open: open + close }) : open + inner() + close;
    const isOneLine =
      node.children.length === 1 &&
      /^(?:p|summary|figcaption|h\d|span|a|t[dh]|li|button|em|strong|small|b|i)$/.test(name) &&
      !inner().includes('\ufdd0');
    if (isOneLine) return work.defer({ open: open + inlineHtml(inner().replace(/\s*\n\s*/g, ' ')) + close });
    return work.defer({ open: `${open}\n`, inner: inner(), close: `\n${close}` });
  }
}

/** What `export const metadata = {…}` says, in the place of front matter. */
export function exportedFront(body: string): Values {
  const values = new Map<string, unknown>();
  const budget = new Budget(body.length);
  const tree = /^export const (?:meta|metadata|frontmatter|article)\b/m.test(body)
    ? parseMdx(body)
    : undefined;
  for (const node of tree?.children ?? [])
    if (node.type === 'mdxjsEsm') declared(node.data?.estree, values, budget);
  return deepMerge(...['metadata', 'meta', 'frontmatter', 'article'].map((name) => values.get(name)));
}

export function convertMdx(written: string, scope: MdxScope, depth = 0): string {
  // Docusaurus hides MDX from formatters in such a fence.
  const body = written.replace(/^(`{3,})mdx-code-block\n([^]*?)\n\1$/gm, '$2\n');
  const values = new Map<string, unknown>([
    ['frontmatter', scope.front],
    ['frontMatter', scope.front],
  ]);
  const regions = mdxRegions(body).map(([start, end]) => ({
    start,
    end,
    tree: parseMdx(body.slice(start, end)),
  }));
  for (const node of regions.flatMap(({ tree }) => tree?.children ?? []))
    if (node.type === 'mdxjsEsm') declared(node.data?.estree, values, scope.work.budget, scope.read);
  const edits = regions.map(({ start, end, tree }): Edit => {
    const text = body.slice(start, end);
    if (tree) return [start, end, new MdxConversion(text, scope, depth, values).convert(tree)];
    scope.work.reportUnconverted('MDX that no parser reads', text.trim().split('\n', 1)[0] ?? '');
    return [start, end, /^(?:import|export) /.test(text) ? scope.work.keepPrivate(text) : text];
  });
  return applyEdits(body, edits);
}
