import type { IncomingMessage, ServerResponse } from 'node:http';
import { EDITOR_PATH } from '../../../src/model/editor.js';
import type { Logins } from './logins.js';
import { readBody } from './read-body.js';

export const LOGIN_PATH = `${EDITOR_PATH}/login`;
const MAX_FORM_BYTES = 4096;

const STYLE =
  ':root{color-scheme:light dark;font:1rem/1.5 system-ui,sans-serif;background:light-dark(#fdfcf9,#161514)}' +
  'main{max-width:20rem;margin:18vh auto;padding:1rem}h1{font:600 2rem Georgia,serif}form{display:grid;gap:.6rem}' +
  'input,button{font:inherit;padding:.55rem .7rem;border:1px solid #8a8378;border-radius:.5rem}' +
  'button{border:0;background:#b23c14;color:#fff;font-weight:600}p{margin:0;color:light-dark(#a3190f,#ffab9e)}';

function sendLoginPage(response: ServerResponse, status: number, errorMessage = ''): void {
  response.writeHead(status, { 'Content-Type': 'text/html; charset=utf-8' }).end(
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Log in · Postfold</title><link rel="icon" href="data:,"><style>${STYLE}</style>
<main><h1>Log in</h1><form method="post"><label for="password">Password</label>
<input id="password" name="password" type="password" autocomplete="current-password" required autofocus>
${errorMessage && `<p role="alert">${errorMessage}</p>`}<button>Log in</button></form></main>`,
  );
}

/** Shows the login form, or checks a submitted one. It is on the editor's origin, where no post's script can read it. */
export async function handleLogin(
  request: IncomingMessage,
  response: ServerResponse,
  logins: Logins,
  nextUrl: string,
): Promise<void> {
  if (request.method !== 'POST') {
    sendLoginPage(response, 200);
    return;
  }
  const body = await readBody(request, MAX_FORM_BYTES);
  const form = new URLSearchParams(body?.toString() ?? '');
  const result = await logins.logIn(form.get('password') ?? '');
  if ('cookie' in result) {
    response.writeHead(303, { 'Set-Cookie': result.cookie, Location: nextUrl }).end();
    return;
  }
  const { wait, wasTried } = result;
  const reason = wasTried ? 'That is not the password.' : 'It is too soon after a wrong password.';
  const advice = `Try again in ${wait} ${wait === 1 ? 'second' : 'seconds'}.`;
  response.setHeader('Retry-After', wait);
  sendLoginPage(response, wasTried ? 401 : 429, `${reason} ${advice}`);
}
