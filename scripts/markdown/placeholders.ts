import {
  eachProseText,
  type HtmlElement,
  type HtmlNode,
  isElement,
  significantChildren,
  splitText,
} from './html/tree.js';

/**
 * Carries syntax that no engine knows through any of them: it is swapped for a plain word before the
 * engine runs, and found again in the tree.
 */
export class Placeholders<T> {
  private readonly held: { written: string; value: T }[] = [];
  private unusedWord?: string;

  constructor(
    private readonly name: string,
    private readonly markdown: string,
  ) {}

  private get prefix(): string {
    if (this.unusedWord === undefined) {
      this.unusedWord = `pf${this.name}`;
      while (this.markdown.includes(this.unusedWord)) this.unusedWord += `${this.unusedWord.length}q`;
    }
    return this.unusedWord;
  }

  private get pattern(): RegExp {
    return new RegExp(`${this.prefix}(\\d+)x`, 'g');
  }

  get isEmpty(): boolean {
    return this.held.length === 0;
  }

  get values(): T[] {
    return this.held.map(({ value }) => value);
  }

  add(written: string, value: T): string {
    return `${this.prefix}${this.held.push({ written, value }) - 1}x`;
  }

  /** What a paragraph stands for, if it is nothing but a placeholder. */
  valueOfParagraph(node: HtmlNode): T | undefined {
    const [only, second] = isElement(node, 'p') ? significantChildren(node) : [];
    const text = only?.type === 'text' && !second ? only.value.trim() : '';
    return text.startsWith(this.prefix) && text.endsWith('x')
      ? this.held[Number(text.slice(this.prefix.length, -1))]?.value
      : undefined;
  }

  replaceInProse(tree: HtmlElement, make: (value: T) => HtmlNode): void {
    eachProseText(tree, ({ value }) =>
      value.includes(this.prefix)
        ? splitText(value, this.pattern, ([placeholder, index]) => {
            const held = this.held[Number(index)];
            return held ? make(held.value) : { type: 'text', value: placeholder };
          })
        : undefined,
    );
  }

  restore(text: string): string {
    if (!text.includes(this.prefix)) return text;
    return text.replace(
      this.pattern,
      (placeholder, index: string) => this.held[Number(index)]?.written ?? placeholder,
    );
  }

  /** A placeholder that landed in code, a comment or an attribute was no such syntax after all. */
  restoreInTree(node: HtmlNode): void {
    if (node.type !== 'element') node.value = this.restore(node.value);
    else {
      for (const [name, value] of Object.entries(node.attributes))
        node.attributes[name] = this.restore(value);
      for (const child of node.children) this.restoreInTree(child);
    }
  }
}
