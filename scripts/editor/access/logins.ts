import { randomBytes } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { hashOf } from '../../disk/hash.js';
import { verifyPassword, readStoredPassword } from './password.js';

const LOGIN_SECONDS = 12 * 3600;
const MAX_DELAY_SECONDS = 300;

export type LoginResult =
  /** The value for a `Set-Cookie` header. */
  | { cookie: string }
  /** The seconds until the next attempt is allowed, and whether this password was checked at all. */
  | { wait: number; wasTried: boolean };

/** The logins of those who have entered the password. They are kept in memory, so a restart logs everyone out. */
export class Logins {
  /** Keyed by a hash of the token, so that the time which a lookup takes reveals nothing about other tokens. */
  private readonly active = new Map<string, { until: number; password: string }>();
  /** The open event streams, each with the token hashes of the request that opened it. */
  private readonly streams = new Map<ServerResponse, string[]>();
  /** Counted for all clients together: behind a proxy they share one address, and an attacker has many. */
  private failures = 0;
  private nextAttemptAt = 0;
  private isChecking = false;
  private readonly internalToken = randomBytes(32).toString('base64url');
  /** Each site has its own cookie name, because a cookie is sent to every port of a host. */
  private readonly cookieName: string;

  constructor(
    private readonly root: string,
    private readonly isSecure: boolean,
  ) {
    this.cookieName = `postfold-${hashOf(root).slice(0, 8)}`;
  }

  /** A cookie that is always logged in. An Angular app's dev server uses it to read the posts that it renders. */
  get internalCookie(): string {
    return `${this.cookieName}=${this.internalToken}`;
  }

  isLoggedIn(cookies: string | undefined): boolean {
    if (this.tokenHashesIn(cookies).includes(hashOf(this.internalToken))) return true;
    return this.tokenHashesIn(cookies).some((hash) => {
      const login = this.active.get(hash);
      return (
        login !== undefined && login.until > Date.now() && login.password === readStoredPassword(this.root)
      );
    });
  }

  /** Checks a password. Each wrong one doubles the delay before the next attempt. */
  async logIn(attempt: string): Promise<LoginResult> {
    const wait = (): number => Math.max(1, Math.ceil((this.nextAttemptAt - Date.now()) / 1000));
    if (this.isChecking || Date.now() < this.nextAttemptAt) return { wait: wait(), wasTried: false };
    const password = readStoredPassword(this.root) ?? '';
    this.isChecking = true;
    const isCorrect = await verifyPassword(attempt, password);
    this.isChecking = false;
    if (!isCorrect) {
      const delaySeconds = Math.min(2 ** this.failures, MAX_DELAY_SECONDS);
      this.failures++;
      this.nextAttemptAt = Date.now() + delaySeconds * 1000;
      return { wait: wait(), wasTried: true };
    }
    this.failures = 0;
    const token = randomBytes(32).toString('base64url');
    this.active.set(hashOf(token), { until: Date.now() + LOGIN_SECONDS * 1000, password });
    return { cookie: this.formatCookie(token, LOGIN_SECONDS) };
  }

  /** Ends the login and its event streams. Returns a `Set-Cookie` value that removes the cookie. */
  logOut(cookies: string | undefined): string {
    const ended = this.tokenHashesIn(cookies);
    for (const hash of ended) this.active.delete(hash);
    for (const [stream, hashes] of this.streams) {
      // The code that writes to the stream learns of its end a moment later. A write in between raises an error, which
      // is ignored.
      if (hashes.some((hash) => ended.includes(hash))) stream.on('error', () => undefined).end();
    }
    return this.formatCookie('', 0);
  }

  /** A stream is checked only when it opens. Without this, it would go on reporting on drafts after a logout. */
  endOnLogOut(cookies: string | undefined, stream: ServerResponse): void {
    this.streams.set(stream, this.tokenHashesIn(cookies));
    stream.on('close', () => this.streams.delete(stream));
  }

  private formatCookie(token: string, seconds: number): string {
    const cookie = `${this.cookieName}=${token}; Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Strict`;
    return this.isSecure ? `${cookie}; Secure` : cookie;
  }

  private tokenHashesIn(cookies = ''): string[] {
    const prefix = `${this.cookieName}=`;
    return cookies
      .split(/;\s*/)
      .filter((cookie) => cookie.startsWith(prefix))
      .map((cookie) => hashOf(cookie.slice(prefix.length)));
  }
}
