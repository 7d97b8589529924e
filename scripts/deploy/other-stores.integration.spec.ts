import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { post, TestSite, until } from '../../testing/site.js';
import { Bucket } from './bucket.js';
import { withLease } from './lease.js';

const LOCK = '.postfold/lock.json';
const EXPIRED = '{"formatVersion":1,"id":"old","kind":"freeze","until":"2020-01-01T00:00:00Z"}';
const REFUSED = [412, 'PreconditionFailed'];

describe('a store that is not quite S3', () => {
  const aws = new LocalAws();
  let site;
  const command = (name, env, ...more) =>
    site.cli([name, '--bucket', aws.bucket, '--endpoint', aws.endpoint, ...more], { ...AWS_ENV, ...env });
  const cli = (name, ...more) => command(name, {}, ...more);
  const isLocked = async () => (await aws.get(LOCK)).status === 200;
  const quiet = jasmine.objectContaining({ status: 0, stderr: '' });

  const originalEnv = { ...process.env };
  beforeAll(async () => {
    Object.assign(process.env, AWS_ENV);
    site = await new TestSite({ 'posts/a.md': post() }, { search: false }).make('site');
    await aws.start();
  });
  afterAll(() => {
    for (const key of Object.keys(AWS_ENV)) delete process.env[key];
    Object.assign(process.env, originalEnv);
    return aws.stop();
  });
  beforeEach(() => aws.newBucket());

  it('is given up on after a few tries if no condition ever holds, even with --wait', async () => {
    for (const stored of [undefined, EXPIRED]) {
      if (stored) await aws.put(LOCK, stored);
      let tries = 0;
      aws.fault = ({ condition }) => condition && (++tries > 50 ? [400, 'TooManyTries'] : REFUSED);
      const { status, stderr } = await cli('deploy', '--wait');
      expect(stderr).toMatch(/^error: .*nobody holds.*conditional writes[^\n]*\n$/);
      expect(status).toBe(1);
      expect(tries).toBeLessThanOrEqual(12);
      expect(await aws.objects()).toEqual({});
    }
    expect((await cli('unlock')).status).toBe(0);
    expect(await isLocked()).toBe(false);
  });

  it('is given up on if it does not show what was written', async () => {
    let reads = 0;
    aws.fault = ({ method, key }) =>
      method === 'GET' && key === LOCK && (++reads > 50 ? [400, 'TooManyTries'] : [404, 'NoSuchKey']);
    aws.ignoresCondition = () => true;
    expect((await cli('lock')).stderr).toMatch(/^error: .*does not show.*cache/m);
  });

  it('may refuse the lock for a while, or show it late', async () => {
    let refusals = 2;
    let reads = 0;
    aws.fault = ({ condition }) => condition && refusals-- > 0 && REFUSED;
    expect(await cli('deploy')).toEqual(quiet);
    aws.fault = ({ method, key }) => method === 'GET' && key === LOCK && ++reads === 2 && [404, 'NoSuchKey'];
    expect(await cli('lock')).toEqual(quiet);
  });

  it('may want an ETag without its quotes', async () => {
    await aws.put(LOCK, EXPIRED);
    let tries = 0;
    aws.fault = ({ condition }) =>
      condition?.startsWith('"') && (++tries > 50 ? [400, 'TooManyTries'] : REFUSED);
    expect(await cli('deploy')).toEqual(quiet);
    expect(await isLocked()).toBe(false);
    expect(
      aws.log.filter(({ method, key, condition }) => method !== 'GET' && key === LOCK && !condition),
    ).toEqual([]);
  });

  for (const [verb, how, arrange] of [
    ['refuses', 'with 501', () => (aws.fault = ({ condition }) => condition && [501, 'NotImplemented'])],
    ['refuses', 'with 400', () => (aws.fault = ({ condition }) => condition && [400, 'NotImplemented'])],
    ['ignores', 'silently', () => (aws.ignoresCondition = () => true)],
  ]) {
    it(`is deployed to with a warning, and can be locked, if it ${verb} conditions ${how}`, async () => {
      arrange();
      const { status, stderr } = await cli('deploy');
      expect(stderr).toMatch(new RegExp(`^warning: .* ${verb} conditional writes.*one at a time[^\\n]*\\n$`));
      expect(status).toBe(0);
      expect((await aws.get('index.html')).status).toBe(200);
      expect(await isLocked()).toBe(false);
      await cli('lock', '--reason', 'Launch day');
      expect((await cli('deploy')).stderr).toContain('Launch day');
      expect(await cli('unlock')).toEqual(quiet);
      expect(await isLocked()).toBe(false);
    });
  }

  it('is unlocked if it lacks only conditional deletes', async () => {
    for (const answer of [[501, 'NotImplemented'], REFUSED]) {
      aws.fault = ({ method, condition }) => method === 'DELETE' && condition && answer;
      expect(await cli('deploy')).toEqual(quiet);
      expect(await isLocked()).toBe(false);
    }
  });

  it("keeps a lock that became another's just before it was to be removed", async () => {
    await cli('lock');
    aws.fault = async ({ method, condition }) => {
      if (method !== 'DELETE' || !condition) return undefined;
      await aws.put(LOCK, EXPIRED);
      return REFUSED;
    };
    expect((await cli('unlock')).stderr).toMatch(/^error: The lock changed/);
    expect(String((await aws.get(LOCK)).body)).toBe(EXPIRED);
  });

  it('is named as the cause if it will not renew a lock', async () => {
    const bucket = new Bucket({
      bucket: aws.bucket,
      endpoint: aws.endpoint,
      prefix: '',
      region: 'us-east-1',
    });
    const timers = spyOn(globalThis, 'setInterval').and.callThrough();
    let reads = 0;
    const leased = withLease(bucket, { milliseconds: 0 }, async (confirm) => {
      aws.fault = ({ method, headers }) => {
        if (method !== 'GET') return headers['if-match'] && REFUSED;
        reads++;
        return undefined;
      };
      const [renew] = timers.calls.allArgs().find(([, every]) => every === 20_000);
      // Renewals queue up, so the first is over once the second has begun.
      renew();
      renew();
      await until(() => reads > 3);
      spyOn(Date, 'now').and.returnValue(Date.now() + 100_000);
      confirm();
    });
    await expectAsync(leased).toBeRejectedWithError(/lost its lock.*conditional write/);
    bucket.close();
  });

  it('gets a batch delete with Content-MD5 and no newer checksum', async () => {
    await aws.put('old.txt', 'x');
    await aws.put(
      '.postfold/deploy.json',
      '{"formatVersion":1,"finished":true,"stale":[],"objects":[{"path":"old.txt"}]}',
    );
    expect(await cli('deploy')).toEqual(quiet);
    expect((await aws.get('old.txt')).status).toBe(404);
    const { headers, body } = aws.log.find(({ method }) => method === 'POST');
    expect(headers['content-md5']).toBe(createHash('md5').update(body).digest('base64'));
    expect(Object.keys(headers).filter((name) => name.includes('checksum'))).toEqual([]);
  });

  describe('and its region', () => {
    const regionOf = ({ headers }) => headers.authorization.split('/')[2];
    const profiles = () => {
      const text = `# Profiles\r\n[profile blog] ; mine\r\ns3 =\r\n  region = nested\r\nregion=eu-north-1 # near\r\n
[sso-session bare]\nregion = not-a-profile\n[profile bare]\noutput = json\n[default]\nregion = eu-west-2\n`;
      const keys = `aws_access_key_id=${AWS_ENV.AWS_ACCESS_KEY_ID}\naws_secret_access_key=${AWS_ENV.AWS_SECRET_ACCESS_KEY}`;
      const { root } = new TestSite({ '.aws/config': text, keys: `[blog]\n${keys}\n[bare]\n${keys}` });
      return {
        AWS_CONFIG_FILE: join(root, '.aws/config'),
        AWS_SHARED_CREDENTIALS_FILE: join(root, 'keys'),
        root,
      };
    };

    it("is the profile's when nothing else names one", async () => {
      const { root, ...files } = profiles();
      for (const [region, env, ...flags] of [
        ['eu-west-2', {}],
        ['eu-west-2', { AWS_CONFIG_FILE: '', HOME: root }],
        ['eu-west-2', { AWS_CONFIG_FILE: '~/.aws/config', HOME: root }],
        ['eu-north-1', { AWS_PROFILE: 'blog' }],
        ['us-east-1', { AWS_PROFILE: 'bare' }],
        ['us-east-1', { AWS_CONFIG_FILE: join(root, 'none') }],
        ['sa-east-1', { AWS_DEFAULT_REGION: 'sa-east-1' }],
        ['ap-south-1', { AWS_REGION: 'sa-east-1' }, '--region', 'ap-south-1'],
      ]) {
        aws.log = [];
        await command('status', { ...files, ...env }, ...flags);
        expect(regionOf(aws.log[0])).withContext(JSON.stringify(env)).toBe(region);
      }
    });

    it("is us-east-1 if the store refuses the profile's, but never in place of one that was named", async () => {
      const { AWS_CONFIG_FILE } = profiles();
      aws.fault = (call) => regionOf(call) !== 'us-east-1' && [400, 'AuthorizationHeaderMalformed'];
      expect(await command('deploy', { AWS_CONFIG_FILE })).toEqual(quiet);
      expect((await cli('deploy', '--region', 'eu-west-2')).stderr).toMatch(/region "eu-west-2".*--region/);
    });
  });
});
