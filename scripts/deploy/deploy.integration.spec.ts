import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { picture, post, TestSite, until } from '../../testing/site.js';
import { Bucket, md5Of } from './bucket.js';
import { deploy } from './deploy.js';
import { readLocalBuild } from './local-build.js';

describe('a deploy', () => {
  const aws = new LocalAws();
  let images;
  /** Three versions of one site, built once. A test that changes a site builds its own. */
  let versions;
  let site;
  const flags = () => ['--bucket', aws.bucket, '--endpoint', aws.endpoint, '--distribution', 'E1'];
  const cli = (command, ...parameters) => site.cli([command, ...flags(), ...parameters], AWS_ENV);
  const built = (of = site) =>
    Object.fromEntries(
      of
        .files()
        .filter((path) => !path.startsWith('.postfold'))
        .map((path) => [path, md5Of(of.bytes(encodeURIComponent(path)))]),
    );
  const filesOf = (version) => ({
    'posts/a/index.md': post(`Version ${version} ![p](p.png)`, 'description: a'),
    'posts/a/p.png': images[version],
    [`posts/only-${version}/index.md`]: post('x', 'header: q.png'),
    [`posts/only-${version}/q.png`]: images[version + 3],
  });
  const buildVersion = (version) =>
    new TestSite(filesOf(version), { search: false, taxonomies: { archive: false } }).make('site');

  async function push(of = site, graceDays = 7) {
    const bucket = new Bucket({
      bucket: aws.bucket,
      endpoint: aws.endpoint,
      distribution: 'E1',
      prefix: '',
      region: 'us-east-1',
      graceDays,
    });
    aws.log = [];
    return deploy(readLocalBuild(of.out, false), bucket, {
      force: false,
      progress() {},
      waiting: { milliseconds: 0 },
    }).finally(() => bucket.close());
  }

  async function danglingReferences() {
    const objects = await aws.objects();
    const dangling = [];
    for (const key of Object.keys(objects).filter((name) => /\.html$|entry\.json$/.test(name))) {
      const wanted =
        String((await aws.get(key)).body).match(
          /media\/[\w.-]+\.(?:webp|jpg|woff2)|\b(?:main|chunk|styles)-\w{8}\.\w+/g,
        ) ?? [];
      dangling.push(...wanted.filter((path) => !objects[path]).map((path) => `${key} → ${path}`));
    }
    return dangling;
  }

  const originalEnv = { ...process.env };
  beforeAll(async () => {
    Object.assign(process.env, AWS_ENV);
    images = await Promise.all(
      ['red', 'green', 'blue', 'gold', 'pink', 'gray'].map((colour) =>
        picture(20, 20, colour).png().toBuffer(),
      ),
    );
    versions = await Promise.all([0, 1, 2].map(buildVersion));
    await aws.start();
  });
  afterAll(() => {
    for (const key of Object.keys(AWS_ENV)) delete process.env[key];
    Object.assign(process.env, originalEnv);
    return aws.stop();
  });
  beforeEach(async () => {
    await aws.newBucket();
    site = versions[0];
  });

  it("equals the build, and leaves other people's objects", async () => {
    await aws.put('foreign.txt', 'theirs');
    expect(await cli('deploy')).toEqual(jasmine.objectContaining({ status: 0, stderr: '' }));
    expect(await aws.objects()).toEqual({ ...built(), 'foreign.txt': md5Of(Buffer.from('theirs')) });
  });

  it('has pages revalidated, and hashed files cached for good', async () => {
    await push();
    const page = await aws.get('index.html');
    expect(page.headers['content-type']).toBe('text/html; charset=utf-8');
    expect(page.headers['cache-control']).toMatch(/max-age=0.*must-revalidate/);
    const script = await aws.get(site.files().find((path) => path.startsWith('main-')));
    expect(script.headers['content-type']).toBe('text/javascript; charset=utf-8');
    expect(script.headers['cache-control']).toBe('public, max-age=31536000, immutable');
  });

  it('sends only what has changed, and pages after what they load', async () => {
    site = await buildVersion(0);
    await aws.put('foreign.txt', 'theirs');
    await push();
    expect(await push()).toEqual({ sent: [], deleted: [], invalidated: [] });
    await site.write({ 'posts/a/index.md': post('New ![p](p.png)', 'description: a') }).make('site');
    await push();
    expect(aws.sent().slice(0, 3)).toEqual(['blog/a.md', 'content/blog/a/entry.json', 'blog/a/index.html']);
    expect(aws.sent().slice(3).sort()).toEqual(['atom.xml', 'feed.xml']);
    expect(aws.invalidations.at(-1)).toEqual([
      '/atom.xml',
      '/blog/a',
      '/blog/a.md',
      '/blog/a/',
      '/blog/a/index.html',
      '/content/blog/a/entry.json',
      '/feed.xml',
    ]);
    expect((await aws.get('foreign.txt')).status).toBe(200);
  });

  it('sends again what was changed or deleted by hand', async () => {
    await push();
    await aws.put('index.html', 'defaced');
    await aws.send('DELETE', aws.pathOf('feed.xml'));
    expect((await push()).sent).toEqual(['index.html', 'feed.xml']);
  });

  it("keeps old hashed files for their grace, but not an unpublished post's", async () => {
    await push();
    const next = versions[1];
    await push(next);
    expect(Object.keys(await aws.objects()).filter((key) => !built(next)[key])).toEqual([
      jasmine.stringMatching(/^media\/p-20\./),
    ]);
    const later = Date.now() + 8 * 86_400_000;
    spyOn(Date, 'now').and.returnValue(later);
    await push(next);
    expect(await aws.objects()).toEqual(built(next));
  });

  it("keeps the old pieces of the search as long, unless they may hold a lost post's words", async () => {
    const searched = new TestSite({ 'posts/a.md': post('One', 'tags: gone'), 'posts/b.md': post('Two') });
    const pieces = async () =>
      Object.keys(await aws.objects()).filter((key) => /\.pf_(?:index|fragment)$/.test(key));
    await push(await searched.make('site'));
    const first = await pieces();
    await push(await searched.write({ 'posts/a.md': post('Three') }).make('site'));
    expect(first.length).toBeGreaterThan(0);
    expect(await pieces()).toEqual(jasmine.arrayContaining(first));
    await push(await searched.write({ 'posts/b.md': null }).make('site'));
    expect((await pieces()).filter((key) => !searched.has(key))).toEqual([]);
  });

  it("withdraws a post's media when a redirect takes its place, and sends no stray dotfile", async () => {
    site = await buildVersion(0);
    await push();
    await site.write({ 'posts/only-0': null, 'posts/b.md': post('x', 'aliases: /blog/only-0') }).make('site');
    const expected = built();
    await push(site.write({ 'dist/.env': 'secret' }));
    expect(await aws.objects()).toEqual(expected);
  });

  it('handles more than 1,000 objects, below a prefix', async () => {
    site = await buildVersion(0);
    const files = Array.from({ length: 1100 }, (_, index) => `public/many/${index}.txt`);
    await site.write(Object.fromEntries(files.map((path) => [path, path]))).make('site');
    const prefixed = () =>
      Object.fromEntries(Object.entries(built()).map(([path, md5]) => [`x/${path}`, md5]));
    await cli('deploy', '--prefix', '/x/');
    expect(await aws.objects()).toEqual(prefixed());
    expect(aws.invalidations).toEqual([['/*']]);
    expect((await cli('deploy', '--prefix', 'x')).stdout).toContain('0 files sent');
    await site.write({ 'public/many': null }).make('site');
    await cli('deploy', '--prefix', 'x');
    expect(await aws.objects()).toEqual(prefixed());
  });

  it('can be cut off after any request: the site works, and the next deploy leaves no stray', async () => {
    const [, second, third] = versions;
    let cuts = 0;
    for (let isDone = false; !isDone; cuts++) {
      await aws.newBucket();
      await push();
      let allowed = cuts;
      aws.fault = () => (allowed-- > 0 ? undefined : [400, 'CutOff']);
      await push(second, 0).catch(() => undefined);
      isDone = allowed >= 0;
      aws.fault = undefined;
      expect(await danglingReferences())
        .withContext(`after ${cuts} requests`)
        .toEqual([]);
      // The lock names this process, which has not died as a real one would have.
      await aws.send('DELETE', aws.pathOf('.postfold/lock.json'));
      const next = cuts % 2 ? second : third;
      await push(next, 0);
      expect(await aws.objects())
        .withContext(`after ${cuts} requests`)
        .toEqual(built(next));
      expect(aws.invalidations.slice(1).flat())
        .withContext(`after ${cuts} requests`)
        .toContain('/blog/only-0');
    }
    expect(cuts).toBeGreaterThan(25);
  });

  it('is finished at once by the next after it was killed', async () => {
    aws.fault = () => (aws.sent().length > 25 ? new Promise(() => undefined) : undefined);
    const { child, stop } = await site.start(['deploy', ...flags()], /Sending/, AWS_ENV);
    child.kill('SIGKILL');
    await stop();
    aws.fault = undefined;
    expect((await cli('deploy')).status).toBe(0);
    expect(await aws.objects()).toEqual(built());
  });

  it('gets through 500s, throttling and dropped connections', async () => {
    await push();
    const next = versions[1];
    let count = 0;
    aws.fault = () => [[500, 'InternalError'], undefined, [503, 'SlowDown'], undefined, [0, '']][count++ % 5];
    await push(next, 0);
    expect(await aws.objects()).toEqual(built(next));
    expect(aws.invalidations.length).toBe(2);
  });

  it('remembers a failed invalidation, and falls back to a wildcard', async () => {
    site = await buildVersion(0);
    await push();
    await site.write({ 'public/a.txt': 'a' }).make('site');
    aws.fault = ({ isCloudFront }) => isCloudFront && [403, 'AccessDenied'];
    await expectAsync(push()).toBeRejectedWithError(/denied to invalidate/);
    aws.fault = ({ body }) => body.includes('<Path>/a.txt') && [400, 'TooManyInvalidationsInProgress'];
    expect(await push()).toEqual({ sent: [], deleted: [], invalidated: ['/*'] });
    expect((await push()).invalidated).toEqual([]);
  });

  it('writes nothing in a dry run', async () => {
    expect((await cli('deploy', '--dry-run')).stdout).toContain('send index.html');
    expect(aws.log.filter(({ method }) => method !== 'GET')).toEqual([]);
  });

  it('refuses a build that should not go public, unless it is forced', async () => {
    site = await buildVersion(0);
    await site
      .write(Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`posts/more/${n}.md`, post()])))
      .make('site');
    await push();
    const live = await aws.objects();
    const refusal = async () => (await cli('deploy')).stderr;
    await site.make('site', { drafts: true });
    expect(await refusal()).toContain('--drafts');
    await site.write({ 'posts/more': null }).make('site');
    expect(await refusal()).toContain("remove 6 of the site's 11 pages");
    site.write({ 'dist/index.html': null });
    expect(await refusal()).toContain('unfinished');
    await site.write({ 'posts/a': null, 'posts/only-0': null }).make('site');
    expect(await refusal()).toContain('empty');
    expect(await aws.objects()).toEqual(live);
    expect((await cli('deploy', '--force')).status).toBe(0);
  });

  it('leaves a bucket alone whose record is damaged or newer', async () => {
    for (const [record, message] of [
      ['{', /damaged/],
      ['{"formatVersion":2}', /newer Postfold/],
    ]) {
      await aws.put('.postfold/deploy.json', record);
      await expectAsync(push()).toBeRejectedWithError(message);
    }
    expect(await aws.objects()).toEqual({});
  });

  it('reads a record of format 1', async () => {
    await Promise.all(['old.txt', 'theirs.txt'].map((key) => aws.put(key, 'x')));
    await aws.put(
      '.postfold/deploy.json',
      '{"formatVersion":1,"finished":true,"stale":[],"objects":[{"path":"old.txt","md5":"a","etag":"a","headers":"text/plain"}]}',
    );
    expect((await push()).deleted).toEqual(['old.txt']);
  });

  it('does not undo a build that started later', async () => {
    await site.cli(['deploy', ...flags()], { ...AWS_ENV, CODEBUILD_START_TIME: '2000' });
    const older = versions[1];
    const { status } = await older.cli(['deploy', ...flags()], { ...AWS_ENV, CODEBUILD_START_TIME: '1000' });
    expect(status).toBe(0);
    expect(await aws.objects()).toEqual(built());
  });

  it('never interleaves with another', async () => {
    const results = await Promise.allSettled([push(), push()]);
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(aws.sent().length).toBe(Object.keys(built()).length);
  });

  it('says who holds a lock, and waits for it', async () => {
    await cli('lock', '--reason', 'Launch day', '--ttl', '2h');
    expect(await cli('deploy')).toEqual(
      jasmine.objectContaining({
        status: 1,
        stderr: jasmine.stringMatching(/locked by \S+ until 20\S+: Launch day\./),
      }),
    );
    expect(JSON.parse((await cli('status', '--json')).stdout)).toEqual(
      jasmine.objectContaining({ locked: true, lastDeploy: null }),
    );
    const { child } = await site.start(['deploy', ...flags(), '--wait'], /Waiting/, AWS_ENV);
    expect(await aws.objects()).toEqual({});
    await cli('unlock');
    await until(() => child.exitCode !== null);
    expect(child.exitCode).toBe(0);
    expect(await aws.objects()).toEqual(built());
  });

  it('takes a lock that has expired', async () => {
    await cli('lock', '--ttl', '0.001s');
    expect((await cli('deploy')).status).toBe(0);
  });

  it('explains a missing bucket in one sentence', async () => {
    expect((await cli('deploy', '--bucket', 'nope')).stderr).toMatch(
      /^error: The bucket "nope" does not exist[^\n]*\n$/,
    );
  });

  it('explains missing credentials in one sentence', async () => {
    const noKeys = { ...AWS_ENV, AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' };
    expect((await site.cli(['deploy', ...flags()], noKeys)).stderr).toMatch(
      /^error: No AWS credentials[^\n]*\n$/,
    );
  });

  it('explains a refusal in one sentence', async () => {
    aws.fault = () => [403, 'AccessDenied'];
    expect((await cli('deploy')).stderr).toMatch(/^error: Access was denied[^\n]*\n$/);
  });
});
