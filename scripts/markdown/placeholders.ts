import {
  eachProseText,
  type HtmlElement,
  type HtmlNode,
  isElement,
  soleChild,
  splitText,
} from './html/tree.js';

/**
 * Carries syntax that no engine knows through any of them: it is swapped for a plain word before the
 * engine runs, and found again in the tree.
 */
export class Placeholders<T> {
  private readonly entries: { written: string; value: T }[] = [];
  private unusedWord?: string;

  constructor(
    private readonly name: string,
    private readonly markdown: string,
  ) {}

  /** Each placeholder starts with this word, which the post itself does not contain. */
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
    return this.entries.length === 0;
  }

  get values(): T[] {
    return this.entries.map(({ value }) => value);
  }

  /** Returns the placeholder that stands for the text `written`. */
  add(written: string, value: T): string {
    const index = this.entries.length;
    this.entries.push({ written, value });
    return `${this.prefix}${index}x`;
  }

  /** Returns the value that a paragraph stands for, if the paragraph is nothing but a placeholder. */
  valueOfParagraph(node: HtmlNode): T | undefined {
    const child = isElement(node, 'p') ? soleChild(node) : undefined;
    if (child?.type !== 'text') return undefined;
    const word = child.value.trim();
    if (!word.startsWith(this.prefix) || !word.endsWith('x')) return undefined;
    const index = Number(word.slice(this.prefix.length, -1));
    return this.entries[index]?.value;
  }

  replaceInProse(tree: HtmlElement, createNode: (value: T) => HtmlNode): void {
    eachProseText(tree, ({ value }) => {
      if (!value.includes(this.prefix)) return undefined;
      return splitText(value, this.pattern, ([placeholder, index]) => {
        const entry = this.entries[Number(index)];
        return entry ? createNode(entry.value) : { type: 'text', value: placeholder };
      });
    });
  }

  /** Puts back what the author wrote in the place of each placeholder. */
  restore(text: string): string {
    if (!text.includes(this.prefix)) return text;
    return text.replace(
      this.pattern,
      (placeholder, index: string) => this.entries[Number(index)]?.written ?? placeholder,
    );
  }

  /** A placeholder that landed in code, a comment or an attribute was no such syntax after all. */
  restoreInTree(node: HtmlNode): void {
    if (node.type !== 'element') {
      node.value = this.restore(node.value);
      return;
    }
    for (const [name, value] of Object.entries(node.attributes)) {
      node.attributes[name] = this.restore(value);
    }
    for (const child of node.children) this.restoreInTree(child);
  }
}
