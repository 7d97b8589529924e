import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mime from 'mime';
import pMap from 'p-map';
import { decodePath } from '../../../src/model/url.js';
import type { Progress } from '../../engine/progress.js';
import { type Problem, quote, reasonOf, warning } from '../../problems/problem.js';
import { type FileNames, safePath } from './file-names.js';
import type { BrokenLink } from './linker.js';

const MOST_BYTES = 50 * 1024 * 1024;
const MOST_REDIRECTS = 5;
const SECONDS = 60;

async function fetchPicture(
  address: string,
  isOwnHost: (host: string) => boolean,
): Promise<{ bytes: Buffer; type: string }> {
  let url = new URL(address, 'https://-');
  // WordPress.com makes a smaller copy for these.
  for (const key of ['w', 'h', 'resize', 'fit']) url.searchParams.delete(key);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!/^https?:$/.test(url.protocol) || !isOwnHost(url.host))
      throw new Error(`it leads to ${url.host}, which is not the old site`);
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(SECONDS * 1000) });
    const location = response.headers.get('location');
    const type = response.headers.get('content-type')?.split(';')[0] ?? '';
    const isPicture = response.ok && /^(?:image|audio|video)\/|^application\/pdf$/.test(type);
    if (!isPicture) await response.body?.cancel();
    if (location && !response.ok) url = new URL(location, url);
    else if (!isPicture)
      throw new Error(
        response.ok ? `it is ${type || 'no picture'}` : `the server answers ${response.status}`,
      );
    else {
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of (response.body ?? []) as unknown as AsyncIterable<Uint8Array>) {
        if ((size += chunk.length) > MOST_BYTES)
          throw new Error(`it is larger than ${MOST_BYTES / 1024 / 1024} MB`);
        chunks.push(chunk);
      }
      return { bytes: Buffer.concat(chunks), type };
    }
  }
  throw new Error('it redirects too often');
}

/** @returns for each address that could be had, its path in the site and the file that holds it for now. */
export async function downloadPictures(
  links: BrokenLink[],
  {
    isOwnHost,
    names,
    scratch,
    progress,
  }: { isOwnHost: (host: string) => boolean; names: FileNames; scratch: string; progress: Progress },
  problems: Problem[],
): Promise<Map<string, { target: string; file: string }>> {
  const wanted = [...new Map(links.map((one) => [one.link, one])).values()];
  mkdirSync(join(scratch, 'downloads'), { recursive: true });
  let done = 0;
  const download = async (
    place: BrokenLink,
    index: number,
  ): Promise<{ link: string; file: string; type: string }[]> => {
    try {
      const { bytes, type } = await fetchPicture(place.link, isOwnHost);
      const file = join(scratch, 'downloads', String(index));
      writeFileSync(file, bytes);
      return [{ link: place.link, file, type }];
    } catch (cause) {
      problems.push(
        warning(
          place,
          `${quote(place.link)} can't be downloaded: ${reasonOf((cause as Error).cause ?? cause)}.`,
          'Save it by hand, and link to that file.',
        ),
      );
      return [];
    } finally {
      progress('Downloading', ++done, wanted.length);
    }
  };
  const files = (await pMap(wanted, download, { concurrency: 4 })).flat();
  return new Map(
    files.map(({ link: address, file, type }) => {
      const path =
        safePath(
          decodePath(new URL(address, 'https://-').pathname).replace(/^.*?\/wp-content\/uploads\//, ''),
        ) || 'picture';
      const isTrue = mime.getType(path)?.split('/')[0] === type.split('/')[0];
      return [
        address,
        { file, target: names.free(`assets/${path}${isTrue ? '' : `.${mime.getExtension(type) ?? 'bin'}`}`) },
      ];
    }),
  );
}
