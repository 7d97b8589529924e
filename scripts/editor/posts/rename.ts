import { tidyUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { fileNameForTitle } from '../../pipeline/new-post.js';
import { fail } from '../../problems/problem.js';
import { pageAddress } from '../../site/addresses.js';
import { normalizeName } from '../../site/links/post-index.js';
import { resolvePostUrl } from '../../site/posts/post-url.js';
import type { Post } from '../../site/posts/post.js';
import { describeSource } from '../../sources/find-sources.js';
import { setField } from '../front/set-field.js';
import { setKey } from '../front/set-key.js';
import { type TextChange, planTextChanges } from '../store/change-files.js';
import type { ContentFiles } from '../store/content-files.js';
import { runTransaction } from '../store/journal.js';
import { LinkRewriter } from './link-rewriter.js';
import { createFormContext } from './form-context.js';
import { createIgnoreCheck } from './ignore-check.js';
import type { Inventory } from './inventory.js';
import { MovePlan } from './move-plan.js';
import { refuseSideEffects } from './side-effects.js';
import type { Exposure } from './visibility.js';

export interface RenameRequest {
  file: string;
  name: string;
  /** True if the old address should redirect to the new one. */
  keepsAddress: boolean;
}

export interface RenameResult {
  moves: Map<string, string>;
  relinked: number;
  redirects: string[];
}

const SEGMENT_START = '(?<=^|/)';
const NOT_A_PLACEHOLDER = '(?!:)';
const ADDRESS_END = String.raw`(?=(?:/index)?(?:\.html)?/?$)`;
/** The segment of an address that names the post: the `trip` of `/2024/trip/index.html`. */
const NAME_SEGMENT = new RegExp(`${SEGMENT_START}${NOT_A_PLACEHOLDER}[^/]+?${ADDRESS_END}`);

/** Makes the old address redirect, and keeps feed readers from getting the post again. */
function keepOldAddress(post: Post, newUrl: string, exposure: Exposure, config: Config): TextChange {
  return async (oldText) => {
    const { file, fields, collection } = post;
    const aliasKey = fields.aliases[0]?.key ?? 'aliases';
    const keptAliases = fields.aliases
      .filter(({ key, value }) => key === aliasKey && tidyUrl(value) !== newUrl)
      .map(({ value }) => value);
    const text = await setKey(oldText, file, [aliasKey], [...keptAliases, post.url]);
    const isInFeeds =
      exposure === 'published' && config.origin && config.feeds && collection.listed && collection.feed;
    return isInFeeds && !fields.feedId ? setKey(text, file, ['feedId'], pageAddress(post.url, config)) : text;
  };
}

/** Collects the changes to front matter that go with a rename's moves. */
class RenamePlan {
  readonly textChanges = new Map<string, TextChange[]>();
  /** The new URL of each post that gets one, by the post's old path. */
  readonly newUrls = new Map<string, string>();
  readonly redirects: string[] = [];

  constructor(
    private readonly inventory: Inventory,
    private readonly moves: MovePlan,
    private readonly keepsAddress: boolean,
  ) {}

  addTextChange(file: string, change: TextChange): void {
    this.textChanges.set(file, [...(this.textChanges.get(file) ?? []), change]);
  }

  /** Puts the new name into the address and the slug that the front matter gives. Returns the fields after that. */
  renameInFrontMatter({ file, fields }: Post, name: string): Post['fields'] {
    const newFields = { ...fields };
    for (const fieldName of ['path', 'slug'] as const) {
      const field = fields[fieldName];
      if (!field) continue;
      const value = field.value.replace(NAME_SEGMENT, name);
      newFields[fieldName] = { ...field, value };
      this.addTextChange(file, (text) => setKey(text, file, [field.key], value));
    }
    return newFields;
  }

  /** Writes down a date that came from the old path, or from that path's first commit. */
  keepDate({ file, fields, meta: { date } }: Post): void {
    const newFile = this.moves.newPathOf(file);
    if (!date || fields.date || newFile === file || newFile.includes(date.slice(0, 10))) return;
    if (this.canAddKeys(file)) this.addTextChange(file, (text) => setKey(text, file, ['date'], date));
  }

  /** Works out the post's new URL, and adds the redirect from its old URL if that is wanted. */
  changeAddress(post: Post, newFields: Post['fields']): void {
    const { site, visibility } = this.inventory;
    const source = describeSource(this.moves.newPathOf(post.file), post.collection, site.config);
    const { url } = resolvePostUrl({ ...post, fields: newFields, source }, post.meta.date);
    if (url === post.url) return;
    if (site.urls.some((taken) => taken !== post.url && normalizeName(taken) === normalizeName(url)))
      fail({}, `Another page has the address ${url}.`, 'Choose another name.');
    this.newUrls.set(post.file, url);
    const otherPostKeepsUrl = visibility
      .postsWithSameUrl(post)
      .some((other) => this.moves.newPathOf(other.file) === other.file);
    if (!this.keepsAddress || otherPostKeepsUrl || !this.canAddKeys(post.file)) return;
    this.addTextChange(post.file, keepOldAddress(post, url, visibility.exposureOf(post.file), site.config));
    this.redirects.push(post.url);
  }

  /** Front matter would publish a file that is held back only because it has none. */
  private canAddKeys(file: string): boolean {
    const exposure = this.inventory.visibility.exposureOf(file);
    const hasFrontMatter = this.inventory.files.get(file)?.hasFrontMatter ?? false;
    return hasFrontMatter || exposure === 'published' || exposure === 'unlisted';
  }
}

/** The new path of each Markdown file that moves. */
function mapMovedSources(inventory: Inventory, moves: MovePlan): Map<string, string> {
  const moved = new Map<string, string>();
  for (const file of inventory.files.keys()) {
    const newFile = moves.newPathOf(file);
    if (newFile !== file) moved.set(file, newFile);
  }
  return moved;
}

/** Gives a post another name, in its file and its address, and updates the links to it. */
export async function renamePost(
  inventory: Inventory,
  content: ContentFiles,
  request: RenameRequest,
  reload: () => Promise<Inventory>,
): Promise<RenameResult> {
  const { file } = request;
  const source = inventory.sourceOf(file);
  const name = fileNameForTitle(request.name);
  if (source.slug === '' || source.updateOf)
    fail({ file }, 'This file takes its name from its folder or its post.', 'Rename that.');
  if (!/[\p{L}\p{N}]/u.test(request.name)) fail({}, 'The name needs a letter or a digit.', 'Give another.');

  // The site leaves out one of two posts with the same address. It is needed here, as renaming it is the way out.
  const posts = inventory.visibility.posts.map((post) => inventory.postOf(post.file) ?? post);
  const moves = new MovePlan(inventory, content, source, name);
  const plan = new RenamePlan(inventory, moves, request.keepsAddress);
  for (const post of posts) {
    const isRenamed = post.file === file;
    if (!isRenamed && moves.newPathOf(post.file) === post.file) continue;
    const newFields = isRenamed ? plan.renameInFrontMatter(post, name) : post.fields;
    plan.keepDate(post);
    plan.changeAddress(post, newFields);
  }

  const linkRewriter = new LinkRewriter(inventory, moves, plan.newUrls);
  const linkChanges = await linkRewriter.plan();
  for (const [linkingFile, change] of linkChanges) plan.addTextChange(linkingFile, change);
  for (const post of posts) {
    const picture = linkRewriter.newPicturePathOf(post);
    if (!picture) continue;
    plan.addTextChange(post.file, (text) =>
      setField(text, createFormContext(inventory.site, content, post.file), 'image', picture),
    );
  }

  const moved = mapMovedSources(inventory, moves);
  const checkIgnored = await createIgnoreCheck(content.root, moves);
  await runTransaction(content.root, {
    steps: [...(await planTextChanges(content, plan.textChanges)), ...moves.steps()],
    renamed: moved,
    async verify() {
      await checkIgnored();
      refuseSideEffects(inventory, await reload(), { moved, readdressed: [...plan.newUrls.keys()] });
    },
  });
  return { moves: moved, relinked: linkChanges.size, redirects: plan.redirects };
}
