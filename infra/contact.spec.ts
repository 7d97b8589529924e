import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { template } from '../testing/aws.js';
import { contactFunctionCode } from '../tools/contact-function.js';

const codeInTemplate = () => template().Resources.ContactFunction.Properties.Code.ZipFile;

/** The function as the template has it, with stand-ins for S3 and SNS. */
function loadFunction(failingCommand = '') {
  const stored = new Map();
  const mails = [];
  const logged = [];
  const answers = {
    ListObjectsV2: ({ Prefix }) => ({
      Contents: [...stored.keys()].filter((Key) => Key.startsWith(Prefix)).map((Key) => ({ Key })),
    }),
    PutObject: ({ Key, Body }) => stored.set(Key, JSON.parse(Body)),
    Publish: (mail) => mails.push(mail),
  };
  class Client {
    send = async ({ name, input }) =>
      name === failingCommand ? Promise.reject(new Error('Down')) : answers[name](input);
  }
  const commands = Object.keys(answers).map((name) => [
    `${name}Command`,
    function (input) {
      return { name, input };
    },
  ]);
  const sdk = { S3Client: Client, SNSClient: Client, ...Object.fromEntries(commands) };
  const module = { exports: {} };
  const process = {
    env: { BUCKET: 'b', TOPIC: 't', ORIGIN_KEY: 'key' },
    stderr: { write: (line) => logged.push(line) },
  };
  const require = (name) => (name.startsWith('node:') ? createRequire(import.meta.url)(name) : sdk);
  // The hour must not end in mid-test.
  class FixedDate extends Date {
    constructor() {
      super('2030-01-02T03:04:05Z');
    }
  }
  runInNewContext(codeInTemplate(), {
    module,
    process,
    require,
    Buffer,
    URL,
    URLSearchParams,
    Date: FixedDate,
  });
  const send = (fields = {}, headers = {}, method = 'POST') =>
    module.exports['handler']({
      headers: {
        'x-origin-key': 'key',
        'cloudfront-viewer-address': '192.0.2.1:4711',
        'content-type': 'application/x-www-form-urlencoded',
        ...headers,
      },
      body: btoa(
        String(new URLSearchParams({ name: 'A', email: 'a@example.org', message: 'Hello', ...fields })),
      ),
      isBase64Encoded: true,
      requestContext: { http: { method } },
    });
  return { send, stored, mails, logged };
}

describe("the template's contact function", () => {
  it('is the handler as it is now ("npm run format" writes it)', () => {
    expect(codeInTemplate()).toBe(contactFunctionCode());
  });

  it("stores a message, mails it as quoted text, and leads back to the form's page on this host", async () => {
    const { send, stored, mails } = loadFunction();
    const answer = await send(
      { name: 'Zoë\r\nBcc: x', message: '<b>Hi</b>\u001b[2J\nId: 1' },
      { referer: 'https://example.com//elsewhere.invalid/a?b' },
    );
    expect(answer.statusCode).toBe(303);
    expect(answer.headers.location).toBe('/elsewhere.invalid/a#message-sent');
    expect(JSON.stringify([...stored])).not.toContain('192.0.2.1');
    expect(mails.map(({ Subject }) => Subject)).toEqual(['A message from your contact form']);
    expect(mails[0].Message).toMatch(
      /^From: Zoë Bcc: x <a@example.org>\n[^]*\n\n> <b>Hi<\/b>\ufffd\[2J\n> Id: 1$/,
    );
  });

  for (const { kind, fields = {}, headers = {}, method = 'POST', status } of [
    { kind: 'a robot', fields: { _gotcha: 'x' }, status: 200 },
    { kind: "a request without CloudFront's key", headers: { 'x-origin-key': 'guess' }, status: 401 },
    { kind: 'a GET', method: 'GET', status: 405 },
    { kind: "another site's form", headers: { 'sec-fetch-site': 'cross-site' }, status: 400 },
    { kind: 'a form with no mail address', fields: { email: 'none' }, status: 400 },
    { kind: 'a form whose message is too long', fields: { message: 'a'.repeat(10_001) }, status: 400 },
    { kind: 'a request that is too large', fields: { more: 'a'.repeat(100_000) }, status: 413 },
  ]) {
    it(`answers ${status} to ${kind}, and stores nothing`, async () => {
      const { send, stored } = loadFunction();
      expect((await send(fields, headers, method)).statusCode).toBe(status);
      expect(stored.size).toBe(0);
    });
  }

  it('takes five an hour from one network, and thirty from all', async () => {
    const { send, stored } = loadFunction();
    for (let index = 0; index < 8; index++)
      await send({}, { 'cloudfront-viewer-address': `2001:db8:1:2:0:0:0:${index}:${4000 + index}` });
    expect(stored.size).toBe(5);
    for (let index = 0; index < 40; index++)
      await send({}, { 'cloudfront-viewer-address': `192.0.2.${index}:1` });
    expect(stored.size).toBe(30);
    expect((await send()).statusCode).toBe(429);
  });

  it('gives the text back, as text, if it cannot store it', async () => {
    const { statusCode, body } = await loadFunction('PutObject').send({ message: '</textarea><script>' });
    expect(statusCode).toBe(500);
    expect(body).toEqual(jasmine.stringContaining('&#60;/textarea&#62;&#60;script&#62;</textarea>'));
  });

  it('keeps the message, and logs the error, if the mail fails', async () => {
    const { send, stored, logged } = loadFunction('Publish');
    expect((await send()).statusCode).toBe(200);
    expect(stored.size).toBe(1);
    expect(logged).toEqual(['Error: Down\n']);
  });
});
