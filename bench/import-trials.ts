import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type PlainPost, writeFiles } from './corpus.js';
import type { Trial } from './measure.js';
import { postfoldCommand } from './trials.js';

const COUNT = 1000;

type Files = [path: string, text: string][];

const wordpressItem = ({ html }: PlainPost, index: number): string =>
  `<item><title>Post ${index}</title><link>https://example.org/post-${index}/</link><wp:post_type>post</wp:post_type><wp:post_date>2020-01-15 10:00:00</wp:post_date><content:encoded><![CDATA[${html.replaceAll(']]>', ']]&gt;')}]]></content:encoded></item>`;

/** Each post gets a tag of its tool's, so that none takes the quick way of plain Markdown. */
const SOURCES: Record<string, (posts: PlainPost[]) => Files> = {
  Jekyll: (posts) => [
    ['_includes/note.html', '<p>{{ include.text }}</p>'],
    ...posts.map(({ markdown }, index): Files[number] => [
      `_posts/2020-01-15-post-${index}.md`,
      `${markdown}\n{% include note.html text=page.title %}\n`,
    ]),
  ],
  Hugo: (posts) => [
    ['hugo.toml', ''],
    ['layouts/shortcodes/box.html', '<div>{{ .Inner | markdownify }}</div>'],
    ...posts.map(({ markdown }, index): Files[number] => [
      `content/posts/post-${index}.md`,
      `${markdown}\n{{< box >}}*Text*{{< /box >}}\n`,
    ]),
  ],
  MDX: (posts) => [
    ['astro.config.mjs', ''],
    ...posts.map(({ markdown }, index): Files[number] => [
      `src/content/blog/post-${index}.mdx`,
      `${markdown}\n\n<Note>Text</Note>\n`,
    ]),
  ],
  WordPress: (posts) => [
    [
      'export.xml',
      `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${posts.map(wordpressItem).join('\n')}</channel></rss>`,
    ],
  ],
};

export function importTrials(posts: PlainPost[], scratch: string): Trial[] {
  const many = Array.from({ length: COUNT }, (_, index) => posts[index % posts.length] as PlainPost);
  return Object.entries(SOURCES).map(([tool, filesOf]) => {
    const cwd = join(scratch, `import-${tool}`);
    writeFiles(join(cwd, 'old'), filesOf(many));
    const before = (): void => {
      rmSync(join(cwd, 'new'), { recursive: true, force: true });
    };
    return {
      name: `import, ${COUNT} posts from ${tool}`,
      cwd,
      before,
      command: postfoldCommand('import', 'old', '--root', 'new'),
    };
  });
}
