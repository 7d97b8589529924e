import { createHash, randomBytes } from 'node:crypto';
import { FIELD_LIMITS, HONEYPOT, SENT_ANCHOR } from './form.js';

/** 10,000 characters of any script, encoded. */
export const MAX_BODY_BYTES = 100_000;
const MOST_AN_HOUR = { fromOne: 5, fromAll: 30 };

export interface Message {
  id: string;
  date: string;
  name: string;
  email: string;
  message: string;
  /** The path of the form's page. */
  page?: string;
}

export interface Inbox {
  /** The ids that start so. */
  list(start: string): Promise<string[]>;
  store(message: Message): Promise<unknown>;
  notify?(message: Message): Promise<unknown>;
  /** Is told why storing or notifying failed. */
  report?(cause: unknown): void;
}

export interface FormRequest {
  method: string;
  /** In small letters. */
  headers: Record<string, string | undefined>;
  body: string;
  /** The sender's address, with something secret added. Only a short hash of it is kept. */
  sender: string;
}

export interface FormResponse {
  statusCode: number;
  headers: Record<string, string>;
  body: string;
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
/** Without what could steer a terminal, or turn a line around. */
const plain = (text: string | null): string =>
  (text ?? '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .trim();

function answer({ headers }: FormRequest, statusCode: number, text: string, written = ''): FormResponse {
  const usual = {
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'content-security-policy': "default-src 'none'",
  };
  if (headers.accept?.includes('application/json'))
    return {
      statusCode,
      headers: { ...usual, 'content-type': 'application/json' },
      body: JSON.stringify({ ok: statusCode === 200, text }),
    };
  const copy =
    written &&
    `<p><label>Go back to try again. This is what you wrote:<br><textarea readonly rows="12" cols="36">\n${escaped(written)}</textarea></label>`;
  const body = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${text}</title><main><h1>${text}</h1>${copy}</main></html>`;
  return { statusCode, headers: { ...usual, 'content-type': 'text/html; charset=utf-8' }, body };
}

function faultOf(fields: Record<keyof typeof FIELD_LIMITS, string>): string | undefined {
  if (Object.entries(FIELD_LIMITS).some(([name, limit]) => fields[name as 'name'].length > limit))
    return 'The message is too long.';
  if (fields.name === '' || fields.message === '') return 'A name and a message are needed.';
  return /^[^\s@]+@[^\s@]+$/.test(fields.email) ? undefined : 'That is no mail address.';
}

/** Takes one post of the form. It never answers 403 or 404, for which CloudFront would show the site's own page. */
export async function handleContact(
  request: FormRequest,
  inbox: Inbox,
  now = new Date(),
): Promise<FormResponse> {
  const { method, headers, body, sender } = request;
  if (method !== 'POST') return answer(request, 405, 'This address only takes the contact form.');
  if (
    !headers['content-type']?.startsWith('application/x-www-form-urlencoded') ||
    headers['sec-fetch-site'] === 'cross-site'
  )
    return answer(request, 400, "This did not come from the site's form.");
  if (body.length > MAX_BODY_BYTES) return answer(request, 413, 'The message is too long.');
  const form = new URLSearchParams(body);
  const fields = {
    name: plain(form.get('name')).replace(/\s+/g, ' '),
    email: plain(form.get('email')),
    message: plain(form.get('message')),
  };
  const page = URL.canParse(headers.referer ?? '')
    ? new URL(headers.referer ?? '').pathname.replace(/^\/*/, '/').slice(0, 1000)
    : undefined;
  const sent = answer(request, 200, 'Thank you. Your message was sent.');
  const done =
    page && !headers.accept?.includes('application/json')
      ? { ...sent, statusCode: 303, headers: { ...sent.headers, location: `${page}#${SENT_ANCHOR}` } }
      : sent;
  // A robot is told nothing that would teach it.
  if (form.get(HONEYPOT)) return done;
  const fault = faultOf(fields);
  if (fault) return answer(request, 400, fault, fields.message);
  const date = now.toISOString();
  const stamp = date.replace(/[-:]|\..*/g, '').replace('T', '-');
  const hour = stamp.slice(0, 11);
  const from = createHash('sha256')
    .update(hour + sender)
    .digest('hex')
    .slice(0, 4);
  const message = { id: `${stamp}-${from}${randomBytes(3).toString('hex')}`, date, ...fields, page };
  try {
    const ids = await inbox.list(hour);
    if (
      ids.length >= MOST_AN_HOUR.fromAll ||
      ids.filter((id) => id.startsWith(from, stamp.length + 1)).length >= MOST_AN_HOUR.fromOne
    )
      return answer(
        request,
        429,
        'Too many messages have come in. Please try again in an hour.',
        fields.message,
      );
    await inbox.store(message);
  } catch (cause) {
    inbox.report?.(cause);
    return answer(request, 500, 'The message could not be stored.', fields.message);
  }
  // It is stored, so a mail that fails must not make the visitor send it again.
  await inbox.notify?.(message).catch((cause: unknown) => inbox.report?.(cause));
  return done;
}

/** For a mail or a terminal. Each line of the visitor's is quoted, so that none can pass for ours. */
export function formatMessage({ id, date, name, email, message, page }: Message): string {
  const facts = Object.entries({ From: `${name} <${email}>`, Date: date, Page: page ?? '', Id: id }).map(
    ([key, value]) => `${key}: ${plain(value).replace(/\s+/g, ' ')}`,
  );
  return `${facts.join('\n')}\n\n${plain(message).replace(/^/gm, '> ')}`;
}
