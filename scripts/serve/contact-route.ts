import type { IncomingMessage, ServerResponse } from 'node:http';
import { folderInbox } from '../contact/folder-inbox.js';
import { CONTACT_PATH } from '../contact/form.js';
import { type FormRequest, handleContact, MAX_BODY_BYTES } from '../contact/handler.js';

/** True for a post to the contact form's endpoint, if that endpoint is a path on this host. */
export function isContactPost({ method, url = '' }: IncomingMessage, endpoint = CONTACT_PATH): boolean {
  const [path] = url.split('?');
  const [endpointPath] = endpoint.split('?');
  return method === 'POST' && (path === CONTACT_PATH || path === endpointPath);
}

/** A body that is too long is read to its end but not kept, because a browser shows no answer until it has sent all. */
async function readBody(request: IncomingMessage): Promise<string> {
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (body.length <= MAX_BODY_BYTES) body += String(chunk);
  }
  return body;
}

/** Runs the same handler as on AWS, with a folder of the site as its store. */
export async function answerContactPost(
  request: IncomingMessage,
  response: ServerResponse,
  root: string,
): Promise<void> {
  const body = await readBody(request);
  const headers = request.headers as FormRequest['headers'];
  const sender = request.socket.remoteAddress ?? '';
  const answer = await handleContact({ method: 'POST', headers, body, sender }, folderInbox(root));
  response.writeHead(answer.statusCode, { ...answer.headers, ...response.getHeaders() }).end(answer.body);
}
