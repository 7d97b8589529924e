import { tidyUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Field } from '../../front-matter/key-reader.js';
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
import { formContextOf } from './form-context.js';
import { createIgnoreCheck } from './ignore-check.js';
import type { Inventory } from './inventory.js';
import { MovePlan } from './move-plan.js';
import { refuseSideEffects } from './side-effects.js';
import type { Exposure } from './visibility.js';

export interface RenameRequest {
  file: string;
  name: string;
  /** The old address redirects. */
  keepsAddress: boolean;
}

export interface RenameResult {
  moves: Map<string, string>;
  relinked: number;
  redirects: string[];
}

/** An address in the front matter, with the name as its last part. */
const endingIn = (name: string, field: Field<string> | undefined): Field<string> | undefined =>
  field && {
    ...field,
    value: field.value.replace(/(?<=^|\/)(?!:)[^/]+?(?=(?:\/index)?(?:\.html)?\/?$)/, name),
  };

/** The old address redirects, and feed readers don't get the post again. */
function keepingAddress(post: Post, url: string, exposure: Exposure, config: Config): TextChange {
  return async (start) => {
    const { file, fields, collection } = post;
    const key = fields.aliases[0]?.key ?? 'aliases';
    const aliases = fields.aliases.filter((alias) => alias.key === fields.aliases[0]?.key);
    const kept = aliases.map(({ value }) => value).filter((alias) => tidyUrl(alias) !== url);
    const text = await setKey(start, file, [key], [...kept, post.url]);
    const isInFeeds =
      exposure === 'published' && config.origin && config.feeds && collection.listed && collection.feed;
    return isInFeeds && !fields.feedId ? setKey(text, file, ['feedId'], pageAddress(post.url, config)) : text;
  };
}

/** Gives a post another name, in its file and its address. Links follow it. */
export async function renamePost(
  inventory: Inventory,
  content: ContentFiles,
  { file, name: given, keepsAddress }: RenameRequest,
  lookAgain: () => Promise<Inventory>,
): Promise<RenameResult> {
  const { visibility: standings } = inventory;
  const { config, urls } = inventory.site;
  const source = inventory.sourceOf(file);
  const name = fileNameForTitle(given);
  // The site has only one of two posts that want the same address, and renaming either is the way out of that.
  const posts = standings.posts.map((post) => inventory.postOf(post.file) ?? post);
  if (source.slug === '' || source.updateOf)
    fail({ file }, 'This file takes its name from its folder or its post.', 'Rename that.');
  if (!/[\p{L}\p{N}]/u.test(given)) fail({}, 'The name needs a letter or a digit.', 'Give another.');
  const moves = new MovePlan(inventory, content, source, name);
  const changes = new Map<string, TextChange[]>();
  const newUrls = new Map<string, string>();
  const redirects: string[] = [];
  const change = (one: string, step: TextChange): unknown =>
    changes.set(one, [...(changes.get(one) ?? []), step]);

  for (const post of posts.filter((one) => one.file === file || moves.newPathOf(one.file) !== one.file)) {
    const fields = { ...post.fields };
    for (const part of post.file === file ? (['path', 'slug'] as const) : []) {
      const field = (fields[part] = endingIn(name, fields[part]));
      if (field) change(file, (text) => setKey(text, file, [field.key], field.value));
    }
    const { url } = resolvePostUrl(
      { ...post, fields, source: describeSource(moves.newPathOf(post.file), post.collection, config) },
      post.meta.date,
    );
    const exposure = standings.exposureOf(post.file);
    // Front matter would publish a file that is held back only for lack of it.
    const takesKeys =
      exposure === 'published' || exposure === 'unlisted' || inventory.files.get(post.file)?.hasFrontMatter;
    const { date } = post.meta;
    // It came from the old path, or from that path's first commit.
    const moved = moves.newPathOf(post.file);
    if (takesKeys && date && !fields.date && moved !== post.file && !moved.includes(date.slice(0, 10)))
      change(post.file, (text) => setKey(text, post.file, ['date'], date));
    if (url === post.url) continue;
    if (urls.some((taken) => taken !== post.url && normalizeName(taken) === normalizeName(url)))
      fail({}, `Another page has the address ${url}.`, 'Choose another name.');
    newUrls.set(post.file, url);
    const isLeftToOther = standings
      .postsWithSameUrl(post)
      .some((rival) => moves.newPathOf(rival.file) === rival.file);
    if (!takesKeys || !keepsAddress || isLeftToOther) continue;
    change(post.file, keepingAddress(post, url, exposure, config));
    redirects.push(post.url);
  }

  const follower = new LinkRewriter(inventory, moves, newUrls);
  const links = await follower.plan();
  for (const [one, step] of links) change(one, step);
  for (const post of posts) {
    const picture = follower.newPicturePathOf(post);
    if (picture)
      change(post.file, (text) =>
        setField(text, formContextOf(inventory.site, content, post.file), 'image', picture),
      );
  }
  const moved = new Map(
    [...inventory.files.keys()].flatMap((one) =>
      moves.newPathOf(one) === one ? [] : [[one, moves.newPathOf(one)] as const],
    ),
  );
  const checkIgnored = await createIgnoreCheck(content.root, moves);
  await runTransaction(content.root, {
    steps: [...(await planTextChanges(content, changes)), ...moves.steps()],
    renamed: moved,
    async verify() {
      await checkIgnored();
      refuseSideEffects(inventory, await lookAgain(), { moved, readdressed: [...newUrls.keys()] });
    },
  });
  return { moves: moved, relinked: links.size, redirects };
}
