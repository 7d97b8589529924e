import { PlatformLocation } from '@angular/common';
import { inject, Injectable, InjectionToken } from '@angular/core';
import { encodePath } from '../../model/url';
import { SERVER_READER, type ServerGlobals } from '../../model/guest';

/** Provided while the site is prerendered, so that JSON is read from memory. */
export const PRERENDER_READER = new InjectionToken<(path: string) => unknown>('PRERENDER_READER');

/** A private S3 bucket answers 403 for a file that it does not have. */
const MISSING_STATUSES = [403, 404, 410];
const TIMEOUT_MS = 30_000;
/** The host of the fake location that `TestBed` gives an app. */
const TEST_BED_HOST = '_empty_';

@Injectable({ providedIn: 'root' })
export class ContentReader {
  private readonly fromMemory = inject(PRERENDER_READER, { optional: true });
  private readonly location = inject(PlatformLocation);

  /** True in `TestBed`, where there is no site to fetch anything from. */
  readonly isInTest: boolean = this.location.hostname === TEST_BED_HOST;

  /**
   * Reads the JSON at a path of the output. Returns undefined if there is no such file, and throws on any other
   * failure.
   */
  async read<T>(path: string): Promise<T | undefined> {
    if (this.fromMemory) return this.fromMemory(path) as T | undefined;
    const fromDisk = (globalThis as ServerGlobals)[SERVER_READER];
    if (fromDisk) return (await fromDisk(path)) as T | undefined;
    if (this.isInTest) return undefined;
    const base = new URL(this.location.getBaseHrefFromDOM() || '/', this.location.href);
    const response = await fetch(new URL(encodePath(path), base), {
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    // A development server answers a request for a missing file with its index.html.
    if (
      MISSING_STATUSES.includes(response.status) ||
      (response.ok && response.headers.get('content-type')?.includes('html'))
    )
      return undefined;
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return (await response.json()) as T;
  }
}
