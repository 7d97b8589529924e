import { readdirSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { indexBy } from '../../index-by.js';
import { fail, type Problem, warning } from '../../problems/problem.js';
import { HTML_EXTENSION } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { namesInZip } from '../source/zip-names.js';

type Service = 'Medium' | 'Substack';

/** An export that mixes public posts with private ones, and that has no importer to tell them apart. */
interface UnsupportedExport {
  service: Service;
  /** Its folder or zip file, from the top of the source. */
  path: string;
}

/** Gives the start of a file's text. It is absent where only the names of the files are known. */
type ReadStart = (file: string) => string;

const PRIVATE_CONTENTS: Record<Service, string> = {
  Medium: 'drafts, your mail address and your IP history',
  Substack: "drafts, paid posts and your readers' addresses",
};

/** Matches `2020-01-02_Title-0123456789ab.html`, or `draft_Title-0123456789ab.html`. */
const MEDIUM_POST = /^(?:draft|\d{4}-\d\d-\d\d)_.*-[\da-f]{8,12}\.html$/i;
const MEDIUM_IP_HISTORY = /(?:^|\/)ips\/ips-\d+\.html$/;
const MEDIUM_FOLDERS = [
  'blocks',
  'bookmarks',
  'claps',
  'highlights',
  'interests',
  'ips',
  'lists',
  'notes',
  'partner-program',
  'posts',
  'profile',
  'sessions',
  '\\w+-following',
];
const MEDIUM_FOLDER = new RegExp(`^(?:${MEDIUM_FOLDERS.join('|')})$`);
/** Matches `101.title.html`, but not a site's error page such as `404.en.html`. */
const SUBSTACK_POST = /^(?![45]0\d\.)\d{3,}\.[^.]*\.html$/;
const SUBSTACK_READERS = /^(?:email_list\..*|\d+\.(?:delivers|opens))\.csv$/;
const SUBSTACK_CSV_HEADER = /^.?"?post_id\b.*\bis_published\b/;
const FRONT_MATTER = /^\ufeff?(?:---|\+\+\+)/;
const WHOLE_DOCUMENT = /<(?:!doctype|html|head|title)[\s>]/i;

function detectService(folder: string, files: string[], readStart?: ReadStart): Service | undefined {
  const filesNamed = (pattern: RegExp): string[] =>
    files.filter((file) => pattern.test(posix.basename(file)));
  const contains = (file: string, pattern: RegExp): boolean =>
    readStart !== undefined && pattern.test(readStart(file));

  // A post that has been given front matter belongs to a site, whatever its name.
  if (filesNamed(MEDIUM_POST).some((file) => !contains(file, FRONT_MATTER))) return 'Medium';
  if (files.some((file) => MEDIUM_IP_HISTORY.test(file))) return 'Medium';

  if (filesNamed(SUBSTACK_READERS).length > 0) return 'Substack';
  if (filesNamed(/^posts\.csv$/).some((file) => contains(file, SUBSTACK_CSV_HEADER))) return 'Substack';
  // Substack's posts are bodies with no document around them.
  const bodies = filesNamed(SUBSTACK_POST).filter(
    (file) => !contains(file, FRONT_MATTER) && !contains(file, WHOLE_DOCUMENT),
  );
  const isFolderOfPosts =
    posix.basename(folder) === 'posts' || bodies.length === filesNamed(HTML_EXTENSION).length;
  return bodies.length > 0 && isFolderOfPosts ? 'Substack' : undefined;
}

function findExports(files: string[], readStart?: ReadStart): UnsupportedExport[] {
  return [...indexBy(files, (file) => [posix.dirname(file)])].flatMap(([folder, filesInFolder]) => {
    const service = detectService(folder, filesInFolder, readStart);
    if (!service) return [];
    const isSubfolderOfExport = /^(?:posts|ips)$/.test(posix.basename(folder));
    return [{ service, path: isSubfolderOfExport ? posix.dirname(folder) : folder }];
  });
}

/** A folder or zip file that can't be listed can't be imported either, so it counts as empty. */
function listOrEmpty(list: () => string[]): string[] {
  try {
    return list();
  } catch {
    return [];
  }
}

function findZippedExports(source: SourceFolder): UnsupportedExport[] {
  return source.matching(/\.zip$/i).flatMap((file) => {
    const [found] = findExports(listOrEmpty(() => namesInZip(source.absolute(file))));
    return found ? [{ service: found.service, path: file }] : [];
  });
}

/** Medium's `profile/` or `README.html` is known only by the posts beside it, of which just the names are read. */
function isPartOfMediumExport(source: SourceFolder): boolean {
  const hasPosts = (folder: string): boolean =>
    listOrEmpty(() => readdirSync(join(folder, 'posts'))).some((name) => MEDIUM_POST.test(name));
  if (source.isOneFile && source.has('README.html') && hasPosts(source.root)) return true;
  return MEDIUM_FOLDER.test(basename(source.root)) && hasPosts(dirname(source.root));
}

function refuse({ service, path }: UnsupportedExport): never {
  return fail(
    path === '.' ? {} : { file: path },
    `This is an export from ${service}, for which there is no importer. It may hold ${PRIVATE_CONTENTS[service]}, so nothing was imported.`,
    'Save the published pages from the site itself into a folder of their own, and import that.',
  );
}

/**
 * Refuses a source that is an export from Medium or Substack, holds one or is a part of one.
 * @param isSiteOfTool tells whether the source is a tool's site, which is imported without an export that lies in it.
 * @returns a warning for each export that is left out.
 */
export function keepOutUnsupportedExports(source: SourceFolder, isSiteOfTool: () => boolean): Problem[] {
  const found = [
    ...findExports(source.files, (file) => source.readStart(file)),
    ...findZippedExports(source),
  ];
  const whole = found.find(({ path }) => path === '.');
  if (whole) refuse(whole);
  const [first] = found;
  if (!first) {
    if (isPartOfMediumExport(source) && !isSiteOfTool()) refuse({ service: 'Medium', path: '.' });
    return [];
  }

  const servicesByPath = new Map(found.map(({ path, service }) => [path, service]));
  for (const [path, service] of servicesByPath) source.leaveOut(path, `it is an export from ${service}`);
  if (!isSiteOfTool()) refuse(first);
  return [...servicesByPath].map(([path, service]) =>
    warning(
      { file: path },
      `This is an export from ${service}, which may hold ${PRIVATE_CONTENTS[service]}, so it was left out.`,
      'Copy what is public by hand.',
    ),
  );
}
