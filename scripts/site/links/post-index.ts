import { posix } from 'node:path';
import { defineInput, defineStep, type Step } from '../../engine/step.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { pageUrls } from '../lists/list.js';
import { PLAN } from '../plan.js';
import type { Post, Update, WithheldReason } from '../posts/post.js';

/** What a link needs to know of a post. */
export interface LinkTarget {
  file: string;
  url: string;
  language: string;
  collectionDir: string;
  /** The post's path within its collection. */
  path: string;
  isMain: boolean;
  updates: readonly Update[];
  /** The URL of each translation, by language. */
  translations: Record<string, string>;
}

interface Addresses {
  posts: LinkTarget[];
  redirects: [from: string, to: string][];
  lists: string[];
  withheld: [file: string, reason: WithheldReason][];
  /** The paths in the map of outputs. */
  files: string[];
}

const SITEMAP_PART = /sitemap-\d+\.xml/;
const SEARCH_INDEX = /search-index\.json/;
const CONTENT_JSON = /content\/(?:.*\/)?(?:entry|latest|list|posts|site)\.json/;
/** A URL of this form can only mean one of Postfold's own files, whether or not this site has that file. */
const GENERATED_NAME = new RegExp(
  `^/(?:${SITEMAP_PART.source}|${SEARCH_INDEX.source}|${CONTENT_JSON.source})$`,
);

const NON_ASCII_OR_TRAILING_SLASH = /[^ -~]|\/$/;

/** The form in which paths and names are compared: NFC, in lower case, and without trailing slashes. */
export function normalizeName(path: string): string {
  // Most paths need only the last step, and the others are slower.
  if (!NON_ASCII_OR_TRAILING_SLASH.test(path)) return path.toLowerCase();
  return path.normalize('NFC').replace(/\/+$/, '').toLowerCase();
}

/** A link can name a file with its ending or without. It can also name a main file by its folder. */
function namesOfFile(file: string): string[] {
  const stem = file.replace(MARKDOWN_ENDING, '');
  const folder = posix.dirname(stem);
  const name = posix.basename(stem);
  const isMain = /^(?:index|readme)$/i.test(name) || name === posix.basename(folder);
  const names = isMain ? [file, stem, folder] : [file, stem];
  return names.map(normalizeName);
}

function firstSegment(url: string): string {
  return url.split('/', 2)[1] ?? '';
}

function indexByFileName(posts: LinkTarget[]): Map<string, LinkTarget> {
  const byFileName = new Map<string, LinkTarget>();
  for (const post of posts) {
    // `../other` from a translation means the folder, whichever language its files are in.
    const pathWithoutLanguage = normalizeName(posix.join(post.collectionDir, post.path));
    if (!byFileName.has(pathWithoutLanguage)) byFileName.set(pathWithoutLanguage, post);
    for (const { file } of [post, ...post.updates]) {
      for (const name of namesOfFile(file)) byFileName.set(name, post);
    }
  }
  return byFileName;
}

/** Finds the post, list or file that a link means. */
export class PostIndex {
  private readonly byExactFile: Map<string, LinkTarget>;
  private readonly byUrl: Map<string, LinkTarget | undefined>;
  private readonly withheld: Map<string, WithheldReason>;
  private readonly lists: Set<string>;
  private readonly firstSegments: Set<string>;
  private byFileName?: Map<string, LinkTarget>;
  private outputPaths?: Set<string>;

  constructor(
    readonly addresses: Addresses,
    private readonly rootFiles: string[],
  ) {
    const { posts, redirects, lists, withheld } = addresses;
    this.byExactFile = new Map(posts.map((post) => [post.file, post]));
    const postsByUrl = new Map(posts.map((post) => [normalizeName(post.url), post]));
    this.byUrl = new Map([
      ...redirects.map(([from, to]) => [normalizeName(from), postsByUrl.get(normalizeName(to))] as const),
      ...postsByUrl,
    ]);
    this.withheld = new Map(
      withheld.flatMap(([file, reason]) => namesOfFile(file).map((name) => [name, reason] as const)),
    );
    this.lists = new Set(lists);
    this.firstSegments = new Set([...postsByUrl.keys(), ...lists.map(normalizeName)].map(firstSegment));
  }

  /** @param file must be the exact path of a post of the site. */
  get(file: string): LinkTarget {
    return this.byExactFile.get(file) as LinkTarget;
  }

  findByFile(path: string): LinkTarget | undefined {
    // Two files may differ only in letter case. A link that spells one of them exactly means that one.
    const exactMatch = this.byExactFile.get(path);
    if (exactMatch) return exactMatch;
    this.byFileName ??= indexByFileName(this.addresses.posts);
    return this.byFileName.get(normalizeName(path));
  }

  findByUrl(url: string): LinkTarget | undefined {
    const name = normalizeName(url);
    return this.byUrl.get(name) ?? this.byUrl.get(name.replace(/\.html$/, ''));
  }

  isList(url: string): boolean {
    return this.lists.has(url);
  }

  exists(url: string): boolean {
    this.outputPaths ??= new Set(this.addresses.files);
    const path = url.slice(1);
    return this.isList(url) || this.outputPaths.has(path) || this.outputPaths.has(`${path}/index.html`);
  }

  /** False for a URL that may belong to another site on the same host. */
  belongsToSite(url: string): boolean {
    return (
      GENERATED_NAME.test(url) ||
      this.rootFiles.includes(url.slice(1)) ||
      this.firstSegments.has(firstSegment(normalizeName(url)))
    );
  }

  findWithheldReason(path: string): WithheldReason | undefined {
    return this.withheld.get(normalizeName(path));
  }
}

/** The step that plans the output files. It is passed in as an input, because it lies in a layer above this one. */
export const PLANNED_FILES_STEP = defineInput<Step<{ byPath: ReadonlyMap<string, unknown> }>>({
  name: 'output paths',
});

function toLinkTarget({ file, url, locale, collection, source, updates, translations }: Post): LinkTarget {
  return {
    file,
    url,
    updates,
    language: locale.language,
    collectionDir: collection.dir,
    path: source.slug,
    isMain: source.isMain,
    translations: Object.fromEntries([...translations].map(([{ language }, other]) => [language, other.url])),
  };
}

/** The index changes only when something moves, so a new title or excerpt does not make any post be linked again. */
export const POST_INDEX = defineStep<PostIndex>({
  name: 'post index',
  digest: ({ addresses }) => addresses,
  async run(task) {
    const { posts, redirects, lists, withheld, config } = await task.get(PLAN);
    const plannedFiles = await task.get(task.read(PLANNED_FILES_STEP));
    const addresses: Addresses = {
      posts: posts.map(toLinkTarget),
      redirects: redirects.map(({ from, to }) => [from, to.url]),
      lists: [...lists.values()].flatMap(pageUrls),
      withheld: [...withheld],
      files: [...plannedFiles.byPath.keys()],
    };
    return new PostIndex(addresses, config.rootFiles);
  },
});
