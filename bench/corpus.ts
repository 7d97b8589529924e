import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PostEntry } from '../src/model/entry.js';
import type { PostSummary } from '../src/model/post.js';
import { entryFile } from '../src/model/url.js';
import { type FileEntry, writeFiles } from './files.js';

const WORDS = (
  'the of and a to in is that it for with as on we this be are by can now build page cache release type value ' +
  'module signal route change test error thread file memory request render compiler feature update version team'
).split(' ');
const SYLLABLES = 'ka lo mi ter van qua rel son dit pro nex ul bra fi gor'.split(' ');
const CODE_SAMPLES = {
  ts: (name: string) =>
    `export function ${name}(items: string[]): number {\n  // Counts what is not empty.\n  return items.filter((item) => item !== '').length * 2;\n}`,
  sh: (name: string) => `npm install ${name}\nexport NAME="${name}" && npm run build`,
  json: (name: string) => `{\n  "name": "${name}",\n  "private": true,\n  "size": 12\n}`,
};

/** A post that uses only the front matter and Markdown that all generators understand. */
export interface PlainPost {
  markdown: string;
  html: string;
}

/** The "minimal standard" generator of Park and Miller, which gives the same numbers on every run. */
export function createSeededRandom(): () => number {
  const modulus = 2_147_483_647;
  let state = 20_240_115;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** Makes up posts. The text depends on the order in which random numbers are drawn, so reordering changes the corpus. */
class PostGenerator {
  private readonly random = createSeededRandom();

  constructor(private readonly postCount: number) {}

  post(index: number): string {
    const date = new Date(Date.UTC(2015, 0, 1 + this.integerBelow(3000))).toISOString().slice(0, 10);
    const title = `${this.words(6)} ${index}`;
    const author = `writer-${this.integerBelow(12)}`;
    const tags = this.repeat(3, () => `topic-${this.integerBelow(40)}`).join(', ');
    const body = this.repeat(6, () => this.section()).join('\n\n');
    return `---\ntitle: ${title}\ndate: ${date}\nauthor: ${author}\ntags: [${tags}]\n---\n\n${body}\n`;
  }

  private section(): string {
    const heading = this.words(4);
    const blocks = this.repeat(6, () => this.block());
    return `## ${heading}\n\n${blocks.join('\n\n')}`;
  }

  /** Three blocks in fourteen are code. A fifth of the others are lists, and the rest are paragraphs. */
  private block(): string {
    const codeSample = Object.entries(CODE_SAMPLES)[this.integerBelow(14)];
    if (codeSample) {
      const [language, createCode] = codeSample;
      const code = this.repeat(3, () => createCode(this.word())).join('\n');
      return `\`\`\`${language}\n${code}\n\`\`\``;
    }
    if (this.random() < 0.2) return this.repeat(5, () => `- ${this.prose(10)}`).join('\n');
    return this.repeat(4, () => `${this.prose(16)}.`).join(' ');
  }

  private prose(length: number): string {
    return this.repeat(length, () => this.wordWithMarkup()).join(' ');
  }

  /** Four words in ninety have markup. */
  private wordWithMarkup(): string {
    const markedUp = [
      `\`${this.word()}\``,
      `**${this.word()}**`,
      `[${this.word()}](post-${this.integerBelow(this.postCount)}.md)`,
      `[${this.word()}](https://example.com/${this.word()})`,
    ];
    return markedUp[this.integerBelow(90)] ?? this.word();
  }

  private words(length: number): string {
    return this.repeat(length, () => this.word()).join(' ');
  }

  private word(): string {
    if (this.random() < 0.85) return this.pick(WORDS);
    return this.repeat(3, () => this.pick(SYLLABLES)).join('');
  }

  /** Makes between a third and four thirds of `roughCount` items. */
  private repeat(roughCount: number, createItem: () => string): string[] {
    return Array.from({ length: Math.ceil(roughCount / 3) + this.integerBelow(roughCount) }, createItem);
  }

  private pick(choices: string[]): string {
    return choices[this.integerBelow(choices.length)] ?? '';
  }

  private integerBelow(limit: number): number {
    return Math.floor(this.random() * limit);
  }
}

/** Writes posts of about 6 kB with headings, lists, code and links between them. They are the same on every run. */
export function writeSeededCorpus(root: string, count: number): void {
  const generator = new PostGenerator(count);
  const files = Array.from({ length: count }, (_, index): FileEntry => [
    `posts/post-${index}.md`,
    generator.post(index),
  ]);
  writeFiles(root, files);
}

/** Reads the posts back from a built site, so that other generators need not understand the corpus's front matter. */
export function readPlainPosts(out: string): PlainPost[] {
  const read = (path: string): string => readFileSync(join(out, path), 'utf8');
  const summaries = JSON.parse(read('content/posts.json')) as PostSummary[];
  return summaries.map(({ url, meta: { title, date, tags, authors } }) => {
    const { source = '', html = '' } = JSON.parse(read(entryFile(url))) as PostEntry;
    const fields = { title, date: date?.slice(0, 10) ?? '2000-01-01', keywords: tags, authors };
    const frontMatter = Object.entries(fields).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    // Hugo would stop at a shortcode that it does not have.
    const body = read(source).replace(/\{\{(?=[<%])/g, '{ {');
    return { html, markdown: `---\n${frontMatter.join('\n')}\n---\n${body}` };
  });
}
