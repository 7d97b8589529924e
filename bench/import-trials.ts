import { join } from 'node:path';
import type { PlainPost } from './corpus.js';
import { type FileEntry, removeFolders, writeFiles } from './files.js';
import type { Trial } from './measure.js';
import { postfoldCommand } from './trials.js';

const POST_COUNT = 1000;

function toWordPressItem({ html }: PlainPost, index: number): string {
  const elements = [
    `<title>Post ${index}</title>`,
    `<link>https://example.org/post-${index}/</link>`,
    '<wp:post_type>post</wp:post_type>',
    '<wp:post_date>2020-01-15 10:00:00</wp:post_date>',
    `<content:encoded><![CDATA[${html.replaceAll(']]>', ']]&gt;')}]]></content:encoded>`,
  ];
  return `<item>${elements.join('')}</item>`;
}

/** A site for each tool. Each post uses that tool's own syntax, so that none takes the fast path for plain Markdown. */
const SITE_BUILDERS: Record<string, (posts: PlainPost[]) => FileEntry[]> = {
  Jekyll: (posts) => [
    ['_includes/note.html', '<p>{{ include.text }}</p>'],
    ...posts.map(({ markdown }, index): FileEntry => [
      `_posts/2020-01-15-post-${index}.md`,
      `${markdown}\n{% include note.html text=page.title %}\n`,
    ]),
  ],
  Hugo: (posts) => [
    ['hugo.toml', ''],
    ['layouts/shortcodes/box.html', '<div>{{ .Inner | markdownify }}</div>'],
    ...posts.map(({ markdown }, index): FileEntry => [
      `content/posts/post-${index}.md`,
      `${markdown}\n{{< box >}}*Text*{{< /box >}}\n`,
    ]),
  ],
  MDX: (posts) => [
    ['astro.config.mjs', ''],
    ...posts.map(({ markdown }, index): FileEntry => [
      `src/content/blog/post-${index}.mdx`,
      `${markdown}\n\n<Note>Text</Note>\n`,
    ]),
  ],
  WordPress: (posts) => [
    [
      'export.xml',
      `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${posts.map(toWordPressItem).join('\n')}</channel></rss>`,
    ],
  ],
};

export function importTrials(posts: PlainPost[], scratch: string): Trial[] {
  const repeatedPosts = Array.from(
    { length: POST_COUNT },
    (_, index) => posts[index % posts.length] as PlainPost,
  );
  return Object.entries(SITE_BUILDERS).map(([tool, createSite]) => {
    const cwd = join(scratch, `import-${tool}`);
    writeFiles(join(cwd, 'old'), createSite(repeatedPosts));
    const before = (): void => {
      removeFolders(cwd, 'new');
    };
    return {
      name: `import, ${POST_COUNT} posts from ${tool}`,
      cwd,
      before,
      command: postfoldCommand('import', 'old', '--root', 'new'),
    };
  });
}
