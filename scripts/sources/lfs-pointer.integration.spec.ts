import { post, TestSite } from '../../testing/site.js';

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 7340032\n`;

describe('a Git LFS pointer', () => {
  for (const [name, file, text, config] of [
    ['a film', 'posts/a.mp4', post('<video src="a.mp4"></video>')],
    ['a picture', 'posts/a.jpg', post('![A](a.jpg)')],
    ['a cover', 'posts/a.png', post('Text.', 'cover: a.png')],
    ['a download', 'posts/a.zip', post('[Files](a.zip)')],
    ['an included file', 'posts/a.csv', post('```csv file=./a.csv\n```')],
    ['a file in public/', 'public/a.webm', post()],
    ['the logo', 'logo.png', post(), { site: { logo: 'logo.png' } }],
    ['a post', 'posts/b.md', post()],
    ["a folder's _index.md", 'posts/_index.md', post()],
  ] as const)
    it(`in the place of ${name} is an error that says how to fetch it`, async () => {
      const site = new TestSite({ 'posts/a.md': text, [file]: POINTER }, config);
      expect(await site.refusal('check')).toMatch(`error: ${file} is only a Git LFS pointer.*git lfs pull`);
    });

  it('is known with CRLF too', async () => {
    const files = { 'posts/a.md': post('[Film](a.mp4)'), 'posts/a.mp4': POINTER.replaceAll('\n', '\r\n') };
    expect(await new TestSite(files).refusal()).toContain('Git LFS pointer');
  });

  it('in public/ is refused by the next run too, until it is fetched', async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'public/a.mp4': POINTER });
    await site.refusal('check');
    expect(await site.refusal('check')).toContain('Git LFS pointer');
    await site.write({ 'public/a.mp4': 'A film' }).make('check');
    expect(site.problems).toEqual([]);
  });

  it('does no harm where it would not be published', async () => {
    const draft = post('[Film](a.mp4)', 'draft: true');
    const site = await new TestSite({
      'posts/a.md': post(),
      'posts/b.md': draft,
      'posts/a.mp4': POINTER,
    }).make();
    expect(site.problems).toEqual([]);
  });

  it('may be shown in a post', async () => {
    const site = await new TestSite({ 'posts/a.md': post(`\`\`\`\n${POINTER}\`\`\``) }).make();
    expect(site.problems).toEqual([]);
  });
});
