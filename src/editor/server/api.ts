import { Injectable, signal } from '@angular/core';
import {
  type Calls,
  EDITOR_HEADER,
  MAX_UPLOAD_MEGABYTES,
  type EditorProblem,
  type UploadResult,
} from '../../model/editor';

function placeOf({ file, line }: EditorProblem): string {
  if (!file) return '';
  return line === undefined ? `${file}: ` : `${file}:${line}: `;
}

/** The server understood, and said no. */
export class Refusal extends Error {
  constructor(problems: EditorProblem[]) {
    super(
      problems.map((problem) => `${placeOf(problem)}${problem.message} ${problem.mend}`.trim()).join('\n'),
    );
  }
}

/** It may work later. */
export class Unreachable extends Error {}

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));

/** `crypto.randomUUID` is missing from a page that came over plain HTTP. */
export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1)).join();

@Injectable({ providedIn: 'root' })
export class Api {
  readonly isLoggedOut = signal(false);

  async call<Name extends keyof Calls>(name: Name, given: Calls[Name][0]): Promise<Calls[Name][1]> {
    return (await (await this.post(name, JSON.stringify(given))).json()) as Calls[Name][1];
  }

  async upload(file: string, media: File): Promise<UploadResult> {
    if (media.size > MAX_UPLOAD_MEGABYTES * 1024 * 1024)
      throw new Error(
        `"${media.name}" is larger than ${MAX_UPLOAD_MEGABYTES} MB. Export it in a smaller size.`,
      );
    return (await (
      await this.post(`upload?${new URLSearchParams({ file, name: media.name })}`, media)
    ).json()) as UploadResult;
  }

  async post(path: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
    const response = await fetch(`api/${path}`, {
      method: 'POST',
      headers: { [EDITOR_HEADER]: '1' },
      body,
      signal,
    }).catch(() => undefined);
    if (!response || response.status >= 500)
      throw new Unreachable('The server is not answering. Start "postfold dev" again.');
    this.isLoggedOut.set(response.status === 401);
    if (response.status === 422) throw new Refusal((await response.json()) as EditorProblem[]);
    if (!response.ok) throw new Unreachable(await response.text());
    return response;
  }
}
