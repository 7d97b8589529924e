import { posix } from 'node:path';
import { defineInput, defineStep, type Step } from '../../engine/step.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { pageUrls } from '../lists/lists.js';
import { PLAN } from '../plan.js';
import type { Post, Update, WithheldReason } from '../posts/post.js';

/** What a link needs to know of a post. */
export interface LinkTarget {
  file: string;
  url: string;
  language: string;
  collectionDir: string;
  /** Its path within the collection. */
  path: string;
  isMain: boolean;
  updates: readonly Update[];
  /** Their URLs, by language. */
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

/** What a link can mean only as one of Postfold's own files, whether this site has it or not. */
const GENERATED_NAME =
  /^\/(?:sitemap-\d+\.xml|search-index\.json|content\/(?:.*\/)?(?:entry|latest|list|posts|site)\.json)$/;

export const normalizeName = (path: string): string =>
  (/[^ -~]|\/$/.test(path) ? path.normalize('NFC').replace(/\/+$/, '') : path).toLowerCase();

/** The ways to name a file: with its ending or without, and a main file by its folder. */
function namesOfFile(file: string): string[] {
  const stem = file.replace(MARKDOWN_ENDING, '');
  const folder = posix.dirname(stem);
  const isMain =
    /^(?:index|readme)$/i.test(posix.basename(stem)) || posix.basename(stem) === posix.basename(folder);
  return [file, stem, ...(isMain ? [folder] : [])].map(normalizeName);
}

function targetsByFile(posts: LinkTarget[]): Map<string, LinkTarget> {
  const byFile = new Map<string, LinkTarget>();
  for (const post of posts) {
    // `../other` from a translation means the folder, whichever language its files are in.
    const plain = normalizeName(posix.join(post.collectionDir, post.path));
    if (!byFile.has(plain)) byFile.set(plain, post);
    for (const name of [post, ...post.updates].flatMap(({ file }) => namesOfFile(file)))
      byFile.set(name, post);
  }
  return byFile;
}

/** Finds the post, list or file that a link means. */
export class PostIndex {
  private readonly byOwnFile: Map<string, LinkTarget>;
  private readonly byUrl: Map<string, LinkTarget | undefined>;
  private readonly withheld: Map<string, WithheldReason>;
  private readonly lists: Set<string>;
  private readonly firstSegments: Set<string>;
  private byFile?: Map<string, LinkTarget>;
  private files?: Set<string>;

  constructor(
    readonly addresses: Addresses,
    private readonly rootFiles: string[],
  ) {
    const { posts, redirects, lists, withheld } = addresses;
    this.byOwnFile = new Map(posts.map((post) => [post.file, post]));
    const current = new Map(posts.map((post) => [normalizeName(post.url), post]));
    this.byUrl = new Map([
      ...redirects.map(([from, to]) => [normalizeName(from), current.get(normalizeName(to))] as const),
      ...current,
    ]);
    this.withheld = new Map(
      withheld.flatMap(([file, reason]) => namesOfFile(file).map((name) => [name, reason] as const)),
    );
    this.lists = new Set(lists);
    this.firstSegments = new Set(
      [...current.keys(), ...lists.map(normalizeName)].map((url) => url.split('/', 2)[1] ?? ''),
    );
  }

  /** @param file that of a post of the site, as it is spelt. */
  get(file: string): LinkTarget {
    return this.byOwnFile.get(file) as LinkTarget;
  }

  findByFile(path: string): LinkTarget | undefined {
    // Two files may differ only in letter case. A link that spells one of them exactly means that one.
    return (
      this.byOwnFile.get(path) ??
      (this.byFile ??= targetsByFile(this.addresses.posts)).get(normalizeName(path))
    );
  }

  findByUrl(url: string): LinkTarget | undefined {
    return this.byUrl.get(normalizeName(url)) ?? this.byUrl.get(normalizeName(url).replace(/\.html$/, ''));
  }

  isList(url: string): boolean {
    return this.lists.has(url);
  }

  exists(url: string): boolean {
    const files = (this.files ??= new Set(this.addresses.files));
    return this.isList(url) || files.has(url.slice(1)) || files.has(`${url.slice(1)}/index.html`);
  }

  /** False for a URL that may belong to another site on the same host. */
  belongsToSite(url: string): boolean {
    return (
      GENERATED_NAME.test(url) ||
      this.rootFiles.includes(url.slice(1)) ||
      this.firstSegments.has(normalizeName(url).split('/')[1] ?? '')
    );
  }

  withheldReasonOf(path: string): WithheldReason | undefined {
    return this.withheld.get(normalizeName(path));
  }
}

/** The step that makes the map of outputs, which lies in a layer above this one. */
export const OUTPUT_PATHS = defineInput<Step<{ byPath: ReadonlyMap<string, unknown> }>>({
  name: 'output paths',
});

function targetOf({ file, url, locale, collection, source, updates, translations }: Post): LinkTarget {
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

/** It changes only when something moves, so a new title or excerpt links no post again. */
export const POST_INDEX = defineStep<PostIndex>({
  name: 'post index',
  digest: ({ addresses }) => addresses,
  async run(task) {
    const { posts, redirects, lists, withheld, config } = await task.get(PLAN);
    const addresses: Addresses = {
      posts: posts.map(targetOf),
      redirects: redirects.map(({ from, to }) => [from, to.url]),
      lists: [...lists.values()].flatMap(pageUrls),
      withheld: [...withheld],
      files: [...(await task.get(task.read(OUTPUT_PATHS))).byPath.keys()],
    };
    return new PostIndex(addresses, config.rootFiles);
  },
});
