import type { Nodes, Parent } from 'mdast';
import type { MdxFlowExpression, MdxTextExpression } from 'mdast-util-mdx';
import { asText } from '../../front-matter/key-reader.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { escapeHtml } from '../../markdown/html/serialize.js';
import type { Values } from '../foreign-site.js';
import { asItems, pickText } from '../source/data.js';
import { isMarkdown } from '../source/document.js';
import { withBudget, type ResolveName } from '../source/literals.js';
import { container, picture, templateHtml } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/call.js';
import { convertCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import { placeBlocks } from '../text/place-blocks.js';
import { escapeMarkdown, inlineHtml } from '../text/prose.js';
import { collectDeclarations, OTHER_EXPORT, type ReadImport } from './declarations.js';
import {
  evaluateExpression,
  findPictures,
  isJsxElement,
  type JsxElement,
  labelTabs,
  readProps,
  serializeProp,
  toHtmlTags,
  unwrapParagraphs,
} from './elements.js';
import { parseMdx } from './parse.js';
import { findMdxRegions } from './regions.js';

export interface MdxScope {
  conversion: Conversion;
  front: Values;
  readImport?: ReadImport;
}

/** A JSX element whose props have been read. */
interface Element {
  node: JsxElement;
  name: string;
  props: Values;
  /** The converted children. Converting them reports problems, so it happens only on demand, and only once. */
  inner: () => string;
}

const MAX_IMPORT_DEPTH = 5;
const INLINE_CONTENT_TAG = /^(?:p|summary|figcaption|h\d|span|a|t[dh]|li|button|em|strong|small|b|i)$/;

const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;
const isComponent = (name: string): boolean => /^[A-Z]/.test(name);
const isExpression = (node: Nodes): node is MdxFlowExpression | MdxTextExpression =>
  node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression';

function convertDetails(inner: string, conversion: Conversion): string {
  const [, summary, content = inner] =
    /^\s*<summary[^>]*>([^]*?)<\/summary>([^]*)$/.exec(placeBlocks(inner, conversion)) ?? [];
  return container(conversion, 'details', summary, content);
}

function convertToHtml({ node, name, props, inner }: Element, conversion: Conversion): string {
  const { open, close } = toHtmlTags(name, props);
  const content = inner();
  const deferBlock = (markdown: string): string =>
    conversion.defer({ open: `${open}\n`, inner: markdown, close: `\n${close}` });
  if (isComponent(name) && content === '') {
    // Until the site has a component for it, a custom element shows only its children.
    const pictures = findPictures(props).map((src) => picture(conversion, src, {}));
    if (pictures.length > 0) return deferBlock(`\n${pictures.join('\n')}`);
  }
  if (node.type === 'mdxJsxTextElement') return open + content + close;
  if (content === '') return conversion.defer({ open: open + close });
  const hasDeferredBlock = content.includes('\ufdd0');
  if (node.children.length === 1 && INLINE_CONTENT_TAG.test(name) && !hasDeferredBlock) {
    return conversion.defer({ open: open + inlineHtml(content.replace(/\s*\n\s*/g, ' ')) + close });
  }
  return deferBlock(content);
}

/** Converts the JSX and JavaScript in one region of a file. All other text stays as it was typed. */
class RegionConverter {
  private readonly resolveName: ResolveName;

  constructor(
    private readonly text: string,
    private readonly scope: MdxScope,
    private readonly importDepth: number,
    private readonly declarations: Map<string, unknown>,
  ) {
    this.resolveName = withBudget((name) => declarations.get(name), scope.conversion.budget);
  }

  convert(node: Nodes): string {
    const original = this.text.slice(startOf(node), endOf(node));
    if (node.type === 'mdxjsEsm')
      return OTHER_EXPORT.test(original) ? this.scope.conversion.keepPrivate(original) : '';
    if (isJsxElement(node)) return this.convertElement(node);
    if (isExpression(node)) return this.convertExpression(node, original);
    return 'children' in node ? this.convertRange(node, startOf(node), endOf(node)) : original;
  }

  private convertExpression(node: MdxFlowExpression | MdxTextExpression, original: string): string {
    const { conversion } = this.scope;
    const isComment = node.data?.estree?.body.length === 0;
    if (isComment) {
      if (/^\W*truncate\W*$/.test(original)) return '<!--more-->';
      return conversion.keepPrivate(node.value.replace(/^\s*\/\*|\*\/\s*$/g, ''));
    }
    const value = evaluateExpression(node.data?.estree, this.resolveName);
    if (typeof value === 'string' || typeof value === 'number') return escapeMarkdown(String(value));
    // MDX 1 read braces within a line as text, and a later version would have failed on an unknown name.
    const isText =
      node.type === 'mdxTextExpression' &&
      /^\{[\p{L}\d_ ,-]+\}$/u.test(original) &&
      !this.declarations.has(node.value.trim());
    if (isText) return original;
    conversion.reportUnconverted('expression', original);
    return conversion.keepPrivate(original);
  }

  /** The text between two offsets, with each of the parent's children converted. */
  private convertRange({ children, type }: Parent, start: number, end: number): string {
    const edits = children.map((child): Edit => {
      const indent = type === 'root' ? this.measureCodeIndent(child) : 0;
      const converted = indent > 0 ? this.convertDedented(child) : this.convert(child);
      return [startOf(child) - indent - start, endOf(child) - start, converted];
    });
    return applyEdits(this.text.slice(start, end), edits);
  }

  /** The indentation that would make a node code in Markdown. MDX has no indented code. */
  private measureCodeIndent(node: Nodes): number {
    const before = this.text.slice(Math.max(0, startOf(node) - 40), startOf(node));
    return /(?<=^|\n)[ \t]{4,}$/.exec(before)?.[0].length ?? 0;
  }

  /** Converts a node, and moves its lines to the left edge. */
  private convertDedented(node: Nodes): string {
    const lineStart = this.text.lastIndexOf('\n', startOf(node) - 1) + 1;
    const margin = this.text.slice(lineStart, startOf(node));
    const isInQuotation = margin.includes('>') && !margin.includes('<');
    const marginCharacter = isInQuotation ? '[ \\t>]' : '[ \\t]';
    return this.convert(node).replace(new RegExp(`\\n${marginCharacter}{0,${margin.length}}`, 'g'), '\n');
  }

  private convertChildren(node: JsxElement): string {
    const first = node.children[0];
    const last = node.children.at(-1);
    if (!first || !last) return '';
    if (node.type === 'mdxJsxTextElement') return this.convertRange(node, startOf(first), endOf(last));
    return `\n${node.children.map((child) => this.convertDedented(child)).join('\n\n')}`;
  }

  private convertElement(node: JsxElement): string {
    const { conversion } = this.scope;
    const name = node.name ?? '';
    const props = readProps(node, this.resolveName, (code) => {
      conversion.reportUnconverted('prop that is code', code);
    });
    if (name === 'Tabs') labelTabs(node, asItems(props.items ?? props.values));
    let children: string | undefined;
    const inner = (): string => {
      children ??= this.convertChildren(node);
      return children;
    };
    const element: Element = { node, name, props, inner };

    if (name === '' || name === 'Fragment') {
      return inner().includes('\n') ? conversion.defer({ open: '', inner: inner() }) : inner();
    }
    const imported = this.convertImported(element);
    if (imported !== undefined) return imported;
    const literal = this.readLiteralChild(node);
    if (/^(?:pre|code|style|script)$/.test(name) && literal !== undefined) {
      const content = name === 'pre' || name === 'code' ? escapeHtml(literal) : literal;
      return templateHtml(conversion, `<${name}>${content}</${name}>`);
    }
    if (isComponent(name)) return this.convertComponent(element, literal);
    return name === 'details' ? convertDetails(inner(), conversion) : convertToHtml(element, conversion);
  }

  /** An imported Markdown file or picture can be used as an element. */
  private convertImported({ name, props }: Element): string | undefined {
    const { conversion, readImport } = this.scope;
    const path = asText(this.declarations.get(name)) ?? '';
    if (PICTURE_FILE.test(path)) return picture(conversion, path, { alt: pickText(props, 'title', 'alt') });
    if (!isMarkdown(path) || this.importDepth >= MAX_IMPORT_DEPTH) return undefined;
    const body = readImport?.(path);
    if (body === undefined) return undefined;
    return conversion.defer({ open: '', inner: `\n${convertMdx(body, this.scope, this.importDepth + 1)}` });
  }

  /** The value of an element's only child, if that is an expression that yields a string. */
  private readLiteralChild(node: JsxElement): string | undefined {
    const [child, ...others] = unwrapParagraphs(node);
    if (!child || others.length > 0 || !isExpression(child)) return undefined;
    const value = evaluateExpression(child.data?.estree, this.resolveName);
    return typeof value === 'string' ? value : undefined;
  }

  /** A component becomes one of Postfold's blocks if its name is known, and a custom element otherwise. */
  private convertComponent(element: Element, literal: string | undefined): string {
    const { conversion } = this.scope;
    const { node, name, props, inner } = element;
    const first = node.children[0];
    const last = node.children.at(-1);
    const opening = this.text.slice(startOf(node), first ? startOf(first) : endOf(node)).trim();
    const raw = literal ?? (first && last && this.text.slice(startOf(first), endOf(last)));
    const call = {
      name: name.replace(/^Tabs\.(?=Tab)/, '').replaceAll('.', ''),
      named: Object.fromEntries(
        Object.entries(props).map(([key, value]) => [key, serializeProp(key, value)]),
      ),
      positional: [],
      original: opening,
      raw,
      inner: raw === undefined ? undefined : inner,
    };
    const converted = convertCall(call, conversion);
    if (converted !== undefined) return converted;
    conversion.reportUnconverted(`<${name}>, now a custom element`, opening);
    return convertToHtml(element, conversion);
  }
}

export function convertMdx(mdx: string, scope: MdxScope, importDepth = 0): string {
  const { conversion, front, readImport } = scope;
  // Docusaurus hides MDX from formatters in such a fence.
  const body = mdx.replace(/^(`{3,})mdx-code-block\n([^]*?)\n\1$/gm, '$2\n');
  const regions = findMdxRegions(body).map(({ start, end }) => {
    const text = body.slice(start, end);
    return { start, end, text, tree: parseMdx(text) };
  });
  const declarations = new Map<string, unknown>([
    ['frontmatter', front],
    ['frontMatter', front],
  ]);
  for (const { tree } of regions) collectDeclarations(tree, declarations, conversion.budget, readImport);

  const edits = regions.map(({ start, end, text, tree }): Edit => {
    if (tree) return [start, end, new RegionConverter(text, scope, importDepth, declarations).convert(tree)];
    conversion.reportUnconverted('MDX that no parser reads', text.trim().split('\n', 1)[0] ?? '');
    return [start, end, /^(?:import|export) /.test(text) ? conversion.keepPrivate(text) : text];
  });
  return applyEdits(body, edits);
}
