import { readFrontMatter } from './front-matter.js';

const read = (text: string) => readFrontMatter(text, 'a.md', []);

describe("a draft's front matter", () => {
  for (const [name, text] of [
    ['below a comment', '# Exported\n---\ntitle: A\ndraft: true\n---\nText'],
    ['in TOML below a comment', '// Exported\n\n+++\ntitle = "A"\ndraft = true\n+++\nText'],
    ['in JSON below a comment', '<!-- Exported -->\n{\n  "published": false\n}\nText'],
    ['in JSON that starts with a comment', '{\n  // Not yet\n  "draft": true\n}\nText'],
    ['in JSON with bare keys', '{ title: "A", draft: true }\nText'],
    ['pasted with a code fence around the post', '```markdown\n---\ntitle: A\ndraft: true\n---\nText\n```'],
  ])
    it(`is refused, and not published as text, ${name}`, () =>
      expectAsync(read(text)).toBeRejectedWithError(/^a.md:1: error: This looks like/));

  for (const [name, text] of [
    ['in a listing below a heading', '# Drafts\n\n```md\n---\ndraft: true\n---\n```'],
    ['in a sentence between rules', '# Drafts\n\n---\n\nWrite draft: true to keep it back.\n\n---\n'],
  ])
    it(`may be shown ${name}`, async () => expect((await read(text)).present).toBeFalse());
});

describe('TOML front matter', () => {
  it('has a no-break space named as the cause of an error', () =>
    expectAsync(read('+++\ntitle =\u00a0"A"\n+++\n')).toBeRejectedWithError(/^a.md:2: .*no-break space/));
});
