import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mime from 'mime';
import pMap from 'p-map';
import { decodePath } from '../../../src/model/url.js';
import type { Progress } from '../../engine/progress.js';
import { type Problem, quote, reasonOf, warning } from '../../problems/problem.js';
import { type FileNames, toSafePath } from './file-names.js';
import type { BrokenLink } from './linker.js';

export interface Download {
  /** Its path in the site. */
  target: string;
  /** The file in the scratch folder that holds it until it is copied. */
  file: string;
}

interface DownloadOptions {
  isOwnHost: (host: string) => boolean;
  fileNames: FileNames;
  scratch: string;
  progress: Progress;
}

interface SavedFile {
  link: string;
  file: string;
  type: string;
}

const MAX_MEGABYTES = 50;
const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 60_000;
const CONCURRENCY = 4;
const MEDIA_TYPE = /^(?:image|audio|video)\/|^application\/pdf$/;
/** WordPress.com serves a smaller copy of a picture for these. */
const RESIZE_PARAMETERS = ['w', 'h', 'resize', 'fit'];

async function readBody(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 1024 * 1024) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Follows redirects itself, so that none can lead away from the old site. */
async function fetchPicture(
  address: string,
  isOwnHost: (host: string) => boolean,
): Promise<{ bytes: Buffer; type: string }> {
  let url = new URL(address, 'https://-');
  for (const key of RESIZE_PARAMETERS) url.searchParams.delete(key);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!/^https?:$/.test(url.protocol) || !isOwnHost(url.host)) {
      throw new Error(`it leads to ${url.host}, which is not the old site`);
    }
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const type = response.headers.get('content-type')?.split(';')[0] ?? '';
    if (response.ok && MEDIA_TYPE.test(type)) return { bytes: await readBody(response), type };

    await response.body?.cancel();
    if (response.ok) throw new Error(`it is ${type || 'no picture'}`);
    const location = response.headers.get('location');
    if (!location) throw new Error(`the server answers ${response.status}`);
    url = new URL(location, url);
  }
  throw new Error('it redirects too often');
}

/** Gives a path in `assets/`, with an extension added if the address has none that fits the content. */
function preferredTarget({ link, type }: SavedFile): string {
  const urlPath = decodePath(new URL(link, 'https://-').pathname);
  const path = toSafePath(urlPath.replace(/^.*?\/wp-content\/uploads\//, '')) || 'picture';
  const extensionFits = mime.getType(path)?.split('/')[0] === type.split('/')[0];
  return extensionFits ? `assets/${path}` : `assets/${path}.${mime.getExtension(type) ?? 'bin'}`;
}

/** @returns the files that could be downloaded, by their addresses. Each failure adds a warning. */
export async function downloadPictures(
  links: BrokenLink[],
  { isOwnHost, fileNames, scratch, progress }: DownloadOptions,
  problems: Problem[],
): Promise<Map<string, Download>> {
  const uniqueLinks = [...new Map(links.map((place) => [place.link, place])).values()];
  const folder = join(scratch, 'downloads');
  mkdirSync(folder, { recursive: true });

  let done = 0;
  const save = async (place: BrokenLink, index: number): Promise<SavedFile | undefined> => {
    const { link } = place;
    try {
      const { bytes, type } = await fetchPicture(link, isOwnHost);
      const file = join(folder, String(index));
      writeFileSync(file, bytes);
      return { link, file, type };
    } catch (cause) {
      const reason = reasonOf((cause as Error).cause ?? cause);
      const message = `${quote(link)} can't be downloaded: ${reason}.`;
      problems.push(warning(place, message, 'Save it by hand, and link to that file.'));
      return undefined;
    } finally {
      done++;
      progress('Downloading', done, uniqueLinks.length);
    }
  };

  const downloads = new Map<string, Download>();
  for (const saved of await pMap(uniqueLinks, save, { concurrency: CONCURRENCY })) {
    if (!saved) continue;
    downloads.set(saved.link, { file: saved.file, target: fileNames.reserve(preferredTarget(saved)) });
  }
  return downloads;
}
