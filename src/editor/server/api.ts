import { Injectable, signal } from '@angular/core';
import {
  type Calls,
  EDITOR_HEADER,
  MAX_UPLOAD_MEGABYTES,
  type EditorProblem,
  type UploadResult,
} from '../../model/editor';

function formatLocation({ file, line }: EditorProblem): string {
  if (!file) return '';
  return line === undefined ? `${file}: ` : `${file}:${line}: `;
}

/** The server understood the call and refused it. Repeating the call will not help. */
export class RefusalError extends Error {
  constructor(problems: EditorProblem[]) {
    super(
      problems
        .map((problem) => `${formatLocation(problem)}${problem.message} ${problem.mend}`.trim())
        .join('\n'),
    );
  }
}

/** The call did not get through, for example because the server is down. It may succeed later. */
export class UnreachableError extends Error {}

export const errorMessage = (cause: unknown): string =>
  cause instanceof Error ? cause.message : String(cause);

/** `crypto.randomUUID` is not available on a page that is served over plain HTTP. */
export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1)).join();

/** The client of the editor's server. */
@Injectable({ providedIn: 'root' })
export class Api {
  readonly isLoggedOut = signal(false);

  async call<Name extends keyof Calls>(name: Name, argument: Calls[Name][0]): Promise<Calls[Name][1]> {
    const response = await this.post(name, JSON.stringify(argument));
    return (await response.json()) as Calls[Name][1];
  }

  /** Stores a picture or sound beside the post in `file`. */
  async upload(file: string, media: File): Promise<UploadResult> {
    if (media.size > MAX_UPLOAD_MEGABYTES * 1024 * 1024) {
      throw new Error(
        `"${media.name}" is larger than ${MAX_UPLOAD_MEGABYTES} MB. Export it in a smaller size.`,
      );
    }
    const query = new URLSearchParams({ file, name: media.name });
    const response = await this.post(`upload?${query}`, media);
    return (await response.json()) as UploadResult;
  }

  async post(path: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
    const response = await fetch(`api/${path}`, {
      method: 'POST',
      headers: { [EDITOR_HEADER]: '1' },
      body,
      signal,
    }).catch(() => undefined);
    if (!response || response.status >= 500) {
      throw new UnreachableError('The server is not answering. Start "postfold dev" again.');
    }
    this.isLoggedOut.set(response.status === 401);
    if (response.status === 422) throw new RefusalError((await response.json()) as EditorProblem[]);
    if (!response.ok) throw new UnreachableError(await response.text());
    return response;
  }
}
