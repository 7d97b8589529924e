import { randomBytes } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { hashOf } from '../../disk/hash.js';
import { verifyPassword, readStoredPassword } from './password.js';

const LOGIN_SECONDS = 12 * 3600;
const LONGEST_DELAY_SECONDS = 300;

/** Who has given the password. It is kept in memory, so a restart logs everyone out. */
export class Logins {
  /** By a hash of the cookie, so that looking one up tells nothing of the others. */
  private readonly known = new Map<string, { until: number; password: string }>();
  /** The open streams of changes, each with the keys of its login. */
  private readonly streams = new Map<ServerResponse, string[]>();
  /** Of all who try: behind a proxy they share an address, and an attacker has many. */
  private failures = 0;
  private nextTry = 0;
  private isChecking = false;
  private readonly ownToken = randomBytes(32).toString('base64url');
  /** A cookie goes to every port of a host, which may serve several sites. */
  private readonly name: string;

  constructor(
    private readonly root: string,
    private readonly isSecure: boolean,
  ) {
    this.name = `postfold-${hashOf(root).slice(0, 8)}`;
  }

  /** For an app's own server, which reads posts to render them. */
  get internalCookie(): string {
    return `${this.name}=${this.ownToken}`;
  }

  isLoggedIn(cookies: string | undefined): boolean {
    if (this.keysIn(cookies).includes(hashOf(this.ownToken))) return true;
    return this.keysIn(cookies).some((key) => {
      const login = this.known.get(key);
      return (
        login !== undefined && login.until > Date.now() && login.password === readStoredPassword(this.root)
      );
    });
  }

  /** @returns a `Set-Cookie`, or the seconds until the next try. */
  async logIn(given: string): Promise<{ cookie: string } | { wait: number; wasTried: boolean }> {
    const wait = (): number => Math.max(1, Math.ceil((this.nextTry - Date.now()) / 1000));
    if (this.isChecking || Date.now() < this.nextTry) return { wait: wait(), wasTried: false };
    const password = readStoredPassword(this.root) ?? '';
    this.isChecking = true;
    const isRight = await verifyPassword(given, password);
    this.isChecking = false;
    if (!isRight) {
      this.nextTry = Date.now() + Math.min(2 ** this.failures++, LONGEST_DELAY_SECONDS) * 1000;
      return { wait: wait(), wasTried: true };
    }
    this.failures = 0;
    const token = randomBytes(32).toString('base64url');
    this.known.set(hashOf(token), { until: Date.now() + LOGIN_SECONDS * 1000, password });
    return { cookie: this.cookieWith(token, LOGIN_SECONDS) };
  }

  /** @returns a `Set-Cookie` that removes the cookie. */
  logOut(cookies: string | undefined): string {
    const ended = this.keysIn(cookies);
    for (const key of ended) this.known.delete(key);
    for (const [stream, keys] of this.streams) {
      // Its writer learns of the end a moment later, and a write in between would be an error.
      if (keys.some((key) => ended.includes(key))) stream.on('error', () => undefined).end();
    }
    return this.cookieWith('', 0);
  }

  /** A stream is let in once, and would otherwise go on telling of drafts after its login has ended. */
  endOnLogOut(cookies: string | undefined, stream: ServerResponse): void {
    this.streams.set(stream, this.keysIn(cookies));
    stream.on('close', () => this.streams.delete(stream));
  }

  private cookieWith(token: string, seconds: number): string {
    return `${this.name}=${token}; Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Strict${this.isSecure ? '; Secure' : ''}`;
  }

  private keysIn(cookies = ''): string[] {
    return cookies
      .split(/;\s*/)
      .flatMap((cookie) =>
        cookie.startsWith(`${this.name}=`) ? hashOf(cookie.slice(this.name.length + 1)) : [],
      );
  }
}
