import { readdirSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { indexBy } from '../../index-by.js';
import { fail, type Problem, warning } from '../../problems/problem.js';
import { HTML_EXTENSION } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { namesInZip } from '../source/zip-names.js';

/** An export that mixes public posts with private ones, and that has no importer to tell them apart. */
interface UnsupportedExport {
  service: keyof typeof PRIVATE_PARTS;
  /** Its folder or zip file, from the top of the source. */
  path: string;
}

/** Gives the start of a file's text. It is absent where only the names of the files are known. */
type ReadStart = (file: string) => string;

const PRIVATE_PARTS = {
  Medium: 'drafts, your mail address and your IP history',
  Substack: "drafts, paid posts and your readers' addresses",
};

/** `2020-01-02_Title-0123456789ab.html`, or `draft_Title-0123456789ab.html`. */
const MEDIUM_POST = /^(?:draft|\d{4}-\d\d-\d\d)_.*-[\da-f]{8,12}\.html$/i;
const MEDIUM_IP_HISTORY = /(?:^|\/)ips\/ips-\d+\.html$/;
const MEDIUM_FOLDER =
  /^(?:blocks|bookmarks|claps|highlights|interests|ips|lists|notes|partner-program|posts|profile|sessions|\w+-following)$/;
/** `101.title.html`. A site's `404.en.html` is none. */
const SUBSTACK_POST = /^(?![45]0\d\.)\d{3,}\.[^.]*\.html$/;
const SUBSTACK_READERS = /^(?:email_list\..*|\d+\.(?:delivers|opens))\.csv$/;
const FRONT_MATTER = /^\ufeff?(?:---|\+\+\+)/;
const WHOLE_DOCUMENT = /<(?:!doctype|html|head|title)[\s>]/i;

function serviceOf(
  folder: string,
  files: string[],
  read?: ReadStart,
): keyof typeof PRIVATE_PARTS | undefined {
  const named = (pattern: RegExp): string[] => files.filter((file) => pattern.test(posix.basename(file)));
  const has = (file: string, pattern: RegExp): boolean => read !== undefined && pattern.test(read(file));

  // A post that has been given front matter belongs to a site, whatever its name.
  if (named(MEDIUM_POST).some((file) => !has(file, FRONT_MATTER))) return 'Medium';
  if (files.some((file) => MEDIUM_IP_HISTORY.test(file))) return 'Medium';

  if (named(SUBSTACK_READERS).length > 0) return 'Substack';
  if (named(/^posts\.csv$/).some((file) => has(file, /^.?"?post_id\b.*\bis_published\b/))) return 'Substack';
  // Substack's posts are bodies with no document around them.
  const bodies = named(SUBSTACK_POST).filter(
    (file) => !has(file, FRONT_MATTER) && !has(file, WHOLE_DOCUMENT),
  );
  const isFolderOfPosts =
    posix.basename(folder) === 'posts' || bodies.length === named(HTML_EXTENSION).length;
  return bodies.length > 0 && isFolderOfPosts ? 'Substack' : undefined;
}

function exportsAmong(files: string[], read?: ReadStart): UnsupportedExport[] {
  return [...indexBy(files, (file) => [posix.dirname(file)])].flatMap(([folder, inFolder]) => {
    const service = serviceOf(folder, inFolder, read);
    const isPart = /^(?:posts|ips)$/.test(posix.basename(folder));
    return service ? [{ service, path: isPart ? posix.dirname(folder) : folder }] : [];
  });
}

/** What can't be read is not imported either, so it needs no verdict. */
function orNoNames(list: () => string[]): string[] {
  try {
    return list();
  } catch {
    return [];
  }
}

function zippedExports(source: SourceFolder): UnsupportedExport[] {
  return source.matching(/\.zip$/i).flatMap((file) => {
    const [found] = exportsAmong(orNoNames(() => namesInZip(source.absolute(file))));
    return found ? [{ service: found.service, path: file }] : [];
  });
}

/** Medium's `profile/` or `README.html` is known only by the posts beside it, of which just the names are read. */
function isPartOfMediumExport(source: SourceFolder): boolean {
  const hasPosts = (folder: string): boolean =>
    orNoNames(() => readdirSync(join(folder, 'posts'))).some((name) => MEDIUM_POST.test(name));
  if (source.isOneFile && source.has('README.html') && hasPosts(source.root)) return true;
  return MEDIUM_FOLDER.test(basename(source.root)) && hasPosts(dirname(source.root));
}

function refuse({ service, path }: UnsupportedExport): never {
  return fail(
    path === '.' ? {} : { file: path },
    `This is an export from ${service}, for which there is no importer. It may hold ${PRIVATE_PARTS[service]}, so nothing was imported.`,
    'Save the published pages from the site itself into a folder of their own, and import that.',
  );
}

/**
 * Refuses a source that is an export from Medium or Substack, holds one or is a part of one.
 * @param isSiteOfTool such a site is still imported, without the export that was left lying in it.
 * @returns a warning for each export that is left out.
 */
export function keepOutUnsupportedExports(source: SourceFolder, isSiteOfTool: () => boolean): Problem[] {
  const found = [...exportsAmong(source.files, (file) => source.readStart(file)), ...zippedExports(source)];
  const whole = found.find(({ path }) => path === '.');
  if (whole) refuse(whole);
  const [first] = found;
  if (!first) {
    if (isPartOfMediumExport(source) && !isSiteOfTool()) refuse({ service: 'Medium', path: '.' });
    return [];
  }

  const byPath = new Map(found.map(({ path, service }) => [path, service]));
  for (const [path, service] of byPath) source.leaveOut(path, `it is an export from ${service}`);
  if (!isSiteOfTool()) refuse(first);
  return [...byPath].map(([path, service]) =>
    warning(
      { file: path },
      `This is an export from ${service}, which may hold ${PRIVATE_PARTS[service]}, so it was left out.`,
      'Copy what is public by hand.',
    ),
  );
}
