import type { IncomingMessage, ServerResponse } from 'node:http';
import { folderInbox } from '../contact/folder-inbox.js';
import { CONTACT_PATH } from '../contact/form.js';
import { type FormRequest, handleContact, MAX_BODY_BYTES } from '../contact/handler.js';

/** Whether a request is a post to the contact form's endpoint, where that is a path on this host. */
export function isContactPost({ method, url = '' }: IncomingMessage, endpoint = CONTACT_PATH): boolean {
  return method === 'POST' && [CONTACT_PATH, endpoint.split('?')[0]].includes(url.split('?')[0]);
}

/** The handler that runs on AWS, with a folder of the site as its store. */
export async function answerContactPost(
  request: IncomingMessage,
  response: ServerResponse,
  root: string,
): Promise<void> {
  let body = '';
  // Read to its end, as a browser shows no answer before that, but not kept.
  for await (const chunk of request.setEncoding('utf8'))
    if (body.length <= MAX_BODY_BYTES) body += String(chunk);
  const headers = request.headers as FormRequest['headers'];
  const answer = await handleContact(
    { method: 'POST', headers, body, sender: request.socket.remoteAddress ?? '' },
    folderInbox(root),
  );
  response.writeHead(answer.statusCode, { ...answer.headers, ...response.getHeaders() }).end(answer.body);
}
