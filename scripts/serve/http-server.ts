import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { errorCode } from '../disk/paths.js';
import { fail, reasonOf } from '../problems/problem.js';

export interface ListenOptions {
  host: string;
  port: number;
}

/** The `Cache-Control` of all that lies behind a password. */
export const NO_STORE = 'private, no-store';

/** A `Host` header without its port. */
export const parseHostName = (header = ''): string => header.replace(/:\d+$/, '').toLowerCase();

/** A page of another site can reach a server by pointing its own name at this machine. */
export function isAllowedHost({ headers }: IncomingMessage, names: string[]): boolean {
  const name = parseHostName(headers.host).replace(/^\[(.*)\]$/, '$1');
  return (
    isIP(name) !== 0 || names.some((own) => own.toLowerCase() === name) || /(?:^|\.)localhost$/.test(name)
  );
}

export function sendError(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** @param flag the one that chooses its port. */
export function listen(server: Server, { host, port }: ListenOptions, flag = '--port'): Promise<number> {
  return new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, host, resolve),
  ).then(
    () => (server.address() as AddressInfo).port,
    (cause: unknown) =>
      errorCode(cause) === 'EADDRINUSE'
        ? fail({}, `Port ${port} is in use.`, `Choose another with ${flag}.`)
        : fail({}, `The server can't listen: ${reasonOf(cause)}.`, `Choose another --host or ${flag}.`),
  );
}

export function closeServer(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server
      .close(() => {
        resolve();
      })
      .closeAllConnections();
  });
}
