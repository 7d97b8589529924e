import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { errorCode } from '../disk/paths.js';
import { fail, reasonOf } from '../problems/problem.js';

export interface ListenOptions {
  host: string;
  port: number;
}

/** The `Cache-Control` of everything that is behind a password. */
export const NO_STORE = 'private, no-store';

/** A `Host` header without its port. */
export function parseHostName(header = ''): string {
  return header.replace(/:\d+$/, '').toLowerCase();
}

/** Guards against DNS rebinding, where a page of another site reaches this server by pointing its own name at it. */
export function isAllowedHost({ headers }: IncomingMessage, allowedNames: string[]): boolean {
  // An IPv6 address stands in brackets.
  const name = parseHostName(headers.host).replace(/^\[(.*)\]$/, '$1');
  const isLocalhost = name === 'localhost' || name.endsWith('.localhost');
  return isIP(name) !== 0 || isLocalhost || allowedNames.some((allowed) => allowed.toLowerCase() === name);
}

export function sendError(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/**
 * @param portFlag the command-line flag that chooses this server's port, for messages.
 * @returns the port that the server got.
 */
export async function listen(
  server: Server,
  { host, port }: ListenOptions,
  portFlag = '--port',
): Promise<number> {
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  } catch (cause) {
    if (errorCode(cause) === 'EADDRINUSE')
      fail({}, `Port ${port} is in use.`, `Choose another with ${portFlag}.`);
    fail({}, `The server can't listen: ${reasonOf(cause)}.`, `Choose another --host or ${portFlag}.`);
  }
  return (server.address() as AddressInfo).port;
}

export function closeServer(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => {
      resolve();
    });
    server.closeAllConnections();
  });
}
