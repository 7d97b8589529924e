import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import type { Nodes } from 'mdast';
import { decodePath, encodePath } from '../../../src/model/url.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { contextOf } from '../../site/context.js';
import { LinkResolver } from '../../site/links/link-resolver.js';
import { normalizeName, POST_INDEX } from '../../site/links/post-index.js';
import { POST_NAMES } from '../../site/links/post-names.js';
import { MediaFinder } from '../../site/posts/media-finder.js';
import type { Post } from '../../site/posts/post.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { describeSource } from '../../sources/find-sources.js';
import { splitPost } from '../text/split-post.js';
import type { Inventory } from './inventory.js';
import type { MovePlan } from './move-plan.js';

/** One way to name a post or file, before and after. */
type Spelling = [before: string, after: string];

/** A path as it was written, with those of its last segments changed that the best-fitting spelling changes. */
function respell(written: string, spellings: Spelling[], encode: (segment: string) => string): string {
  const [, path = '', rest = ''] = /^(.*?)(\/*(?:[?#].*)?)$/s.exec(written) ?? [];
  const segments = path.split('/').reverse();
  const fits = spellings.map((spelling) => {
    const [before = [], after = []] = spelling.map((one) => one.split('/').reverse());
    const length = [...segments, undefined].findIndex(
      (segment, index) =>
        !segment || normalizeName(decodePath(segment)) !== normalizeName(before[index] ?? ''),
    );
    return { before, after, length };
  });
  const { before = [], after = [], length = 0 } = fits.sort((a, b) => b.length - a.length)[0] ?? {};
  return (
    segments
      .map((segment, index) =>
        index < length && before[index] !== after[index] ? encode(after[index] ?? '') : segment,
      )
      .reverse()
      .join('/') + rest
  );
}

/** A text of the same length, with nothing where its code was. */
export function blankOutCode(text: string): string {
  const spans = (node: Nodes): Edit[] => {
    const start = node.position?.start.offset ?? 0;
    const end = node.position?.end.offset ?? 0;
    if (node.type === 'code' || node.type === 'inlineCode') return [[start, end, ' '.repeat(end - start)]];
    return 'children' in node ? node.children.flatMap(spans) : [];
  };
  const tree = fromMarkdown(text, { extensions: [gfmFootnote()], mdastExtensions: [gfmFromMarkdown()] });
  return applyEdits(text, spans(tree));
}

/** How an author may have typed a URL that the engine has escaped. */
const AS_TYPED: ((url: string) => string)[] = [
  (url) => url,
  (url) => unescape(url),
  // Letters with accents as they are, beside an escaped space or `#`.
  (url) => url.replace(/(?:%[89a-f][\da-f])+/gi, (escapes) => unescape(escapes)),
  (url) => url.replaceAll('&', '&amp;'),
];

function replaceTargets(text: string, urls: Map<string, string>, names: Map<string, string>): string {
  const prose = blankOutCode(text);
  const edits = new Map<number, Edit>();
  const replace = (old: string, now: string, before: RegExp, after: RegExp): void => {
    for (let at = prose.indexOf(old); at >= 0; at = prose.indexOf(old, at + 1))
      if (before.test(prose.slice(Math.max(0, at - 40), at)) && after.test(prose[at + old.length] ?? '\n'))
        edits.set(at, [at, at + old.length, now]);
  };
  const target =
    /(?:\]\(\s*<?|\]:\s*<?|\b(?:href|src|srcset|poster|data|captions)\s*=\s*["']?|url\(["']?|^:::\w+ +|\n:::\w+ +)$/i;
  for (const [old, now] of urls)
    for (const spell of AS_TYPED) replace(spell(old), spell(now), target, /[\s)>"']/);
  for (const [old, now] of names) replace(old, now, /\[\[$/, /[\]|\\]/);
  return applyEdits(
    text,
    [...edits.values()].sort((a, b) => a[0] - b[0]),
  );
}

/** Finds the links to what is about to move as a build does, and rewrites each in the form that it has. */
export class LinkRewriter {
  /** @param urls the new URL of each post that gets one, by its file. */
  constructor(
    private readonly inventory: Inventory,
    private readonly moves: MovePlan,
    private readonly urls: Map<string, string>,
  ) {}

  /** @returns how to change each file that has such links. */
  async plan(): Promise<Map<string, (text: string) => string>> {
    const { task, site } = this.inventory;
    const context = contextOf(task);
    const index = await task.get(POST_INDEX);
    const names = await task.get(POST_NAMES);
    const finder = await MediaFinder.open(context);
    const resolver = new LinkResolver(index, finder, context);
    const changes = new Map<string, (text: string) => string>();
    for (const post of site.posts) {
      for (const { file } of [post, ...post.updates]) {
        const urls = new Map<string, string>();
        const wikiNames = new Map<string, string>();
        const folders = [posix.dirname(file), file.replace(MARKDOWN_ENDING, '')];
        for (const reference of (await task.get(COMPILED, file)).body?.references ?? []) {
          if (reference.kind === 'query') continue;
          const written = reference.kind === 'wiki' ? reference.target : reference.url;
          const name = written.split('#')[0] ?? '';
          if (name === '') continue;
          const media = name.startsWith('/') ? undefined : finder.locate(name, folders)?.file;
          const named = reference.kind === 'wiki' ? names.findFile(name, post.locale.language) : undefined;
          const linked =
            !media && reference.kind === 'link'
              ? await resolver.resolve(written, index.get(post.file), { file, line: reference.line, folders })
              : undefined;
          const other = this.inventory.postOf(named ?? linked?.post?.file ?? '');
          if (other && named && this.goesByTitle(name, other)) continue;
          // Two files may differ only in letter case or Unicode form, and the site then has just one of them.
          const path = posix.join(posix.dirname(file), unescape(name));
          const exact = reference.kind === 'link' && this.inventory.files.has(path) ? path : media;
          let spellings = other ? this.spellingsOf(other) : [];
          if (exact !== undefined) spellings = [[exact, this.moves.newPathOf(exact)]];
          const now = respell(written, spellings, reference.kind === 'wiki' ? String : encodePath);
          if (now !== written) (reference.kind === 'wiki' ? wikiNames : urls).set(written, now);
        }
        if (urls.size + wikiNames.size === 0) continue;
        changes.set(file, (text) => {
          const { head, body } = splitPost(text);
          return head + replaceTargets(body, urls, wikiNames);
        });
      }
    }
    return changes;
  }

  /** The path in a post's front matter for its picture, if that moves. */
  newPicturePathOf({ file, fields }: Post): string | undefined {
    const written = fields.image?.value ?? '';
    const path = posix.join(posix.dirname(file), written);
    const now = respell(written, [[path, this.moves.newPathOf(path)]], String);
    return now === written ? undefined : now;
  }

  /** A title stays what it is, unless the post has none and its name stands in. */
  private goesByTitle(name: string, { file, meta, fields }: Post): boolean {
    const hasTitle = (fields.title ?? this.inventory.files.get(file)?.text?.title) !== undefined;
    return hasTitle && normalizeName(meta.title) === normalizeName(name);
  }

  private spellingsOf({ file, url, collection, source }: Post): Spelling[] {
    const moved = this.moves.newPathOf(file);
    const newUrl = this.urls.get(file) ?? url;
    if (moved === file && newUrl === url) return [];
    const both = (spell: (path: string) => string, before: string, after: string): Spelling => [
      spell(before),
      spell(after),
    ];
    return [
      [file, moved],
      both((path) => path.replace(MARKDOWN_ENDING, ''), file, moved),
      ...['', '.html', '/index.html', '.md'].map((ending) => both((path) => path + ending, url, newUrl)),
      both(
        (slug) => posix.join(collection.dir, slug),
        source.slug,
        describeSource(moved, collection, this.inventory.site.config).slug,
      ),
    ];
  }
}
