import { createHash, randomBytes } from 'node:crypto';
import { FIELD_LIMITS, HONEYPOT, SENT_ANCHOR } from './form.js';

/** This is enough for a message of 10,000 characters in any script, once it is URL-encoded. */
export const MAX_BODY_BYTES = 100_000;
const MAX_HOURLY_FROM_ONE_SENDER = 5;
const MAX_HOURLY_IN_TOTAL = 30;
const MAX_PAGE_LENGTH = 1000;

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
  /** Lists the ids that start with the prefix. */
  list(prefix: string): Promise<string[]>;
  store(message: Message): Promise<unknown>;
  notify?(message: Message): Promise<unknown>;
  /** Is called with the error if storing or notifying fails. */
  report?(cause: unknown): void;
}

export interface FormRequest {
  method: string;
  /** The names are in lower case. */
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

type FormFields = Record<keyof typeof FIELD_LIMITS, string>;

const SAFETY_HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'",
};

/** Control characters other than newline and tab, and the characters that change the direction of text. */
const UNSAFE_CHARACTER = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Makes a visitor's text safe to show in a terminal or a mail. */
function sanitize(text: string | null): string {
  return (text ?? '').replace(/\r\n?/g, '\n').replace(UNSAFE_CHARACTER, '\ufffd').trim();
}

function sanitizeLine(text: string | null): string {
  return sanitize(text).replace(/\s+/g, ' ');
}

function wantsJson({ headers }: FormRequest): boolean {
  return headers.accept?.includes('application/json') ?? false;
}

/** @param unsentMessage is shown again, so that the visitor does not lose it. */
function renderPage(text: string, unsentMessage: string): string {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${text}</title>`;
  const textArea = `<textarea readonly rows="12" cols="36">\n${escapeHtml(unsentMessage)}</textarea>`;
  const copy =
    unsentMessage && `<p><label>Go back to try again. This is what you wrote:<br>${textArea}</label>`;
  return `<!doctype html><html lang="en">${head}<main><h1>${text}</h1>${copy}</main></html>`;
}

function respond(request: FormRequest, statusCode: number, text: string, unsentMessage = ''): FormResponse {
  if (wantsJson(request)) {
    const body = JSON.stringify({ ok: statusCode === 200, text });
    return { statusCode, headers: { ...SAFETY_HEADERS, 'content-type': 'application/json' }, body };
  }
  const body = renderPage(text, unsentMessage);
  return { statusCode, headers: { ...SAFETY_HEADERS, 'content-type': 'text/html; charset=utf-8' }, body };
}

/** A browser without JavaScript is sent back to the form's page. */
function respondWithSuccess(request: FormRequest, page: string | undefined): FormResponse {
  const response = respond(request, 200, 'Thank you. Your message was sent.');
  if (!page || wantsJson(request)) return response;
  return {
    ...response,
    statusCode: 303,
    headers: { ...response.headers, location: `${page}#${SENT_ANCHOR}` },
  };
}

/** The path has exactly one leading slash, so that a redirect to it stays on this host. */
function findFormPage(referer = ''): string | undefined {
  if (!URL.canParse(referer)) return undefined;
  return new URL(referer).pathname.replace(/^\/*/, '/').slice(0, MAX_PAGE_LENGTH);
}

function findValidationError(fields: FormFields): string | undefined {
  const isTooLong = Object.entries(FIELD_LIMITS).some(
    ([name, limit]) => fields[name as keyof FormFields].length > limit,
  );
  if (isTooLong) return 'The message is too long.';
  if (fields.name === '' || fields.message === '') return 'A name and a message are needed.';
  return /^[^\s@]+@[^\s@]+$/.test(fields.email) ? undefined : 'That is no mail address.';
}

/**
 * An id is the time, a hash of the sender that changes each hour, and random digits: `20300102-030405-9f3c1a2b3c`.
 * So the ids alone are enough to limit the rate.
 */
interface MessageId {
  id: string;
  hour: string;
  senderHash: string;
}

const HOUR_LENGTH = '20300102-03'.length;
const SENDER_HASH_OFFSET = '20300102-030405-'.length;

function createMessageId(isoDate: string, sender: string): MessageId {
  const time = isoDate.replace(/[-:]|\..*/g, '').replace('T', '-');
  const hour = time.slice(0, HOUR_LENGTH);
  const senderHash = createHash('sha256').update(`${hour}${sender}`).digest('hex').slice(0, 4);
  return { id: `${time}-${senderHash}${randomBytes(3).toString('hex')}`, hour, senderHash };
}

async function isOverRateLimit(inbox: Inbox, { hour, senderHash }: MessageId): Promise<boolean> {
  const ids = await inbox.list(hour);
  const idsOfSender = ids.filter((id) => id.startsWith(senderHash, SENDER_HASH_OFFSET));
  return ids.length >= MAX_HOURLY_IN_TOTAL || idsOfSender.length >= MAX_HOURLY_FROM_ONE_SENDER;
}

/** Handles one submission. It never answers 403 or 404, for which CloudFront would show the site's own page. */
export async function handleContact(
  request: FormRequest,
  inbox: Inbox,
  now = new Date(),
): Promise<FormResponse> {
  const { method, headers, body, sender } = request;
  if (method !== 'POST') return respond(request, 405, 'This address only takes the contact form.');
  const isFormData = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  if (!isFormData || headers['sec-fetch-site'] === 'cross-site')
    return respond(request, 400, "This did not come from the site's form.");
  if (body.length > MAX_BODY_BYTES) return respond(request, 413, 'The message is too long.');

  const form = new URLSearchParams(body);
  const page = findFormPage(headers.referer);
  // A robot gets the usual answer, so that it can't learn that it was caught.
  if (form.get(HONEYPOT)) return respondWithSuccess(request, page);
  const fields = {
    name: sanitizeLine(form.get('name')),
    email: sanitize(form.get('email')),
    message: sanitize(form.get('message')),
  };
  const validationError = findValidationError(fields);
  if (validationError) return respond(request, 400, validationError, fields.message);

  const date = now.toISOString();
  const messageId = createMessageId(date, sender);
  const message = { id: messageId.id, date, ...fields, page };
  try {
    if (await isOverRateLimit(inbox, messageId))
      return respond(
        request,
        429,
        'Too many messages have come in. Please try again in an hour.',
        fields.message,
      );
    await inbox.store(message);
  } catch (cause) {
    inbox.report?.(cause);
    return respond(request, 500, 'The message could not be stored.', fields.message);
  }
  // The message is stored, so a mail that fails must not make the visitor send it again.
  await inbox.notify?.(message).catch((cause: unknown) => inbox.report?.(cause));
  return respondWithSuccess(request, page);
}

/** Formats a message for a mail or a terminal. The visitor's lines are quoted, so that none can pass for a header. */
export function formatMessage({ id, date, name, email, message, page }: Message): string {
  const headers = { From: `${name} <${email}>`, Date: date, Page: page ?? '', Id: id };
  const headerLines = Object.entries(headers).map(([key, value]) => `${key}: ${sanitizeLine(value)}`);
  const quotedText = sanitize(message).replace(/^/gm, '> ');
  return `${headerLines.join('\n')}\n\n${quotedText}`;
}
