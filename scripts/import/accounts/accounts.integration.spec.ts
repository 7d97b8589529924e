import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { imported, PIXEL } from '../../../testing/import.js';
import { TestSite } from '../../../testing/site.js';
import { importSite } from '../import-site.js';

const page = (title, text, head = '') =>
  `<html><head><title>${title}</title>${head}</head><body><p>${text}</p></body></html>`;
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

/** A zip file whose files are all empty. */
function zipOf(files) {
  const locals = [];
  const entries = [];
  let offset = 0;
  for (const name of Object.keys(files)) {
    const local = Buffer.concat([Buffer.alloc(30), Buffer.from(name)]);
    local.writeUInt32LE(0x04034b50);
    local.writeUInt16LE(name.length, 26);
    const entry = Buffer.concat([Buffer.alloc(46), Buffer.from(name)]);
    entry.writeUInt32LE(0x02014b50);
    entry.writeUInt16LE(name.length, 28);
    entry.writeUInt32LE(offset, 42);
    offset += local.length;
    locals.push(local);
    entries.push(entry);
  }
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50);
  end.writeUInt16LE(entries.length, 8);
  end.writeUInt16LE(entries.length, 10);
  end.writeUInt32LE(Buffer.concat(entries).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...locals, ...entries, end]);
}

const MEDIUM = {
  'README.html': page('Read me', 'What is here.'),
  'posts/2021-05-06_Ferns-1a2b3c4d5e6f.html': page('Ferns', 'They like shade.'),
  'posts/draft_Moss-6f5e4d3c2b1a.html': page('Moss', 'SECRET'),
  'profile/profile.html': page('Me', 'SECRET me@example.com'),
  'ips/ips-0001.html': page('Visits', 'SECRET 192.0.2.7'),
};
const SUBSTACK = {
  'posts.csv': 'post_id,post_date,is_published,audience\n7001.ferns,2021-05-06,true,everyone\n',
  'posts/7001.ferns.html': '<p>They like shade.</p>',
  'posts/7002.moss.html': '<p>SECRET</p>',
};

async function refusal(files, { path = '', from = undefined } = {}) {
  const root = new TestSite().root;
  const message = await importSite(join(new TestSite(files).root, path), { root, from }).then(
    () => 'It was imported.',
    (cause) => cause.problems[0].message,
  );
  return { message, written: readdirSync(root) };
}

for (const [service, files] of Object.entries({ Medium: MEDIUM, Substack: SUBSTACK }))
  describe(`an export from ${service}`, () => {
    const onePost = Object.keys(files).findLast((name) => name.startsWith('posts/'));
    const ways = {
      'as it is': [files],
      'one folder down': [within('download', files)],
      'as its posts folder': [files, { path: 'posts' }],
      'as one of its posts': [files, { path: onePost }],
      'with nothing but its posts, in a folder of another name': [{ [onePost.slice(6)]: files[onePost] }],
      'as a zip file': [{ 'a.zip': zipOf(files) }, { path: 'a.zip' }],
      'as a zip file beside a page': [{ 'a.zip': zipOf(within('a', files)), 'index.html': page('A', 'B') }],
      'when it is called HTML': [files, { from: 'html' }],
      'when it is called Eleventy': [files, { from: 'eleventy' }],
    };
    for (const [way, [given, options]] of Object.entries(ways))
      it(`is refused by name ${way}`, async () => {
        const { message, written } = await refusal(given, options);
        expect(message).toContain(`export from ${service}`);
        expect(written).toEqual([]);
      });

    it("is left out of another tool's site", async () => {
      const { urls, everything, report } = await imported({
        '_config.yml': 'title: A',
        '_posts/2020-01-01-a.md': '---\ntitle: A\n---\nText.',
        ...within('backup', files),
      });
      expect(urls()).toEqual(['/2020/01/01/a.html']);
      expect(everything()).not.toContain('SECRET');
      expect(report.problems).toContain(jasmine.objectContaining({ file: 'backup' }));
    });
  });

describe("the rest of Medium's export", () => {
  for (const path of ['profile', 'ips', 'profile/profile.html', 'README.html'])
    it(`is refused as ${path}`, async () =>
      expect((await refusal(MEDIUM, { path })).message).toContain('export from Medium'));
});

describe("a folder of HTML that looks like an account's export", () => {
  const secret = page(
    'SECRET title',
    'SECRET text <img src="/photos/me.png">',
    '<meta name="author" content="SECRET name">',
  );
  const home = { 'index.html': secret, 'photos/me.png': PIXEL, 'photos/other.png': PIXEL };
  const exports = {
    Takeout: { ...home, 'Takeout/Keep/List.html': secret },
    'Takeout that has the data files of Eleventy': {
      'Tasks/Tasks.json': '{}',
      'archive_browser.html': secret,
    },
    Facebook: { ...home, 'messages/inbox/friend_1/message_1.html': secret },
    Tumblr: { ...home, 'posts/html/123456789012.html': secret },
    Notion: { ...home, 'Plans 0123456789abcdef0123456789abcdef.html': secret },
    'an unknown service, with a login history': { ...home, 'security/login_history.html': secret },
    'an unknown service, with loose pages': { 'a.html': secret, 'b/c.html': secret },
  };
  for (const [name, files] of Object.entries(exports))
    it(`arrives as drafts: ${name}`, async () => {
      const { urls, everything, report, site, file } = await imported(files);
      expect(urls()).toEqual([]);
      expect(everything()).not.toMatch(/SECRET|\.png/);
      expect(existsSync(join(site.root, 'public/photos'))).toBeFalse();
      expect(file(report.files[0].target)).toContain('SECRET text');
    });

  it('is the first thing that the summary tells of', async () => {
    const { stdout } = await new TestSite().cli(['import', new TestSite(exports.Notion).root]);
    expect(stdout).toMatch(/^This looks like an account's export.*Notion.*draft/);
  });
});

describe('a folder of HTML that is a site', () => {
  it('is published if it has a home page', async () => {
    const { urls } = await imported({
      'index.html': page('Home', 'Hello.'),
      '101.intro.html': page('A', 'B'),
    });
    expect(urls()).toEqual(['/', '/101.intro.html']);
  });

  it('is published though a post is about something personal', async () => {
    const head = '<link rel="canonical" href="https://example.com/ip-addresses/">';
    const { urls } = await imported({ 'ip-addresses/index.html': page('IP addresses', 'Four bytes.', head) });
    expect(urls()).toEqual(['/ip-addresses']);
  });
});
