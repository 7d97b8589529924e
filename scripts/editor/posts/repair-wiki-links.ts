import { isDeepStrictEqual } from 'node:util';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { KeyReader } from '../../front-matter/key-reader.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import type { WikiReference } from '../../markdown/references.js';
import { unwrapProblems } from '../../problems/problem.js';
import type { PostNames } from '../../site/links/post-names.js';
import { type TextChange, planTextChanges } from '../store/change-files.js';
import type { ContentFiles } from '../store/content-files.js';
import { runTransaction } from '../store/journal.js';
import { splitPost } from '../text/split-post.js';
import { blankOutCode } from './link-rewriter.js';
import type { Inventory } from './inventory.js';

export interface WikiLink {
  /** The file that it is in, and that file's language. */
  file: string;
  language: string;
  reference: WikiReference;
}

const TABLE_RULE = /^[ \t>]*\|?[ \t]*:?-+:?[ \t]*(?:\|[ \t]*(?::?-+:?[ \t]*)?)+$/m;
const BLANK_LINE = /\n[ \t>]*\n/;

/** The parts of a text that a wiki link may find the post by. Nothing if its front matter can't be read. */
async function namingPartsOf(text: string, file: string): Promise<unknown[] | undefined> {
  try {
    const front = await readFrontMatter(text, file, []);
    const keys = new KeyReader(front, file, []);
    const values = keys
      .peek('title', 'slug', ...KEY_NAMES.address, ...KEY_NAMES.aliases)
      .map(({ value }) => value);
    if (keys.peek('title').some(({ value }) => Boolean(value))) return values;
    const headings = text.slice(front.bodyOffset).match(/^ *# .*|^.+\n *=+ *$|<h1\b.*/gim);
    return [...values, headings?.[0]];
  } catch (cause) {
    unwrapProblems(cause);
    return undefined;
  }
}

/** A quick look at two texts, so that most saves need no more. */
export async function mayChangeNames(before: string, after: string, file: string): Promise<boolean> {
  const parts = await namingPartsOf(after, file);
  return parts !== undefined && !isDeepStrictEqual(parts, await namingPartsOf(before, file));
}

export async function hasReadableFrontMatter(text: string, file: string): Promise<boolean> {
  return (await namingPartsOf(text, file)) !== undefined;
}

export async function findWikiLinks({ site, task }: Inventory): Promise<WikiLink[]> {
  const links: WikiLink[] = [];
  for (const post of site.posts)
    for (const { file } of [post, ...post.updates])
      for (const reference of (await task.get(COMPILED, file)).body?.references ?? [])
        if (reference.kind === 'wiki') links.push({ file, language: post.locale.language, reference });
  return links;
}

/** The link with another name for its post. Readers see the words that they saw before. */
function withName({ target, label, text }: WikiReference, name: string): string {
  const heading = /#.*/.exec(target)?.[0] ?? '';
  const words = label || target.replace('#', ' › ');
  return `${text.startsWith('!') ? '!' : ''}[[${name}${heading}|${words}]]`;
}

/** @param replacements by the whole link as it was typed. */
function replaceLinks(body: string, replacements: Map<string, string>): string {
  const prose = blankOutCode(body);
  const edits: Edit[] = [];
  for (const { 0: written, index } of prose.matchAll(/(?<!\\!?)!?\[\[[^[\]\n]+\]\]/g)) {
    const link = replacements.get(written.replaceAll('\\|', '|'));
    if (link === undefined) continue;
    const above = prose.slice(0, index).split(BLANK_LINE).at(-1) ?? '';
    const below = prose.slice(index).split(BLANK_LINE, 1)[0] ?? '';
    // In a table, a bar would end the cell.
    const isInTable = TABLE_RULE.test(above + below);
    edits.push([index, index + written.length, isInTable ? link.replace('|', '\\|') : link]);
  }
  return applyEdits(body, edits);
}

/**
 * Gives each wiki link that no longer finds its post a name that does.
 * @param oldNames the posts' names before a save.
 */
export async function repairWikiLinks(
  inventory: Inventory,
  content: ContentFiles,
  oldNames: PostNames,
): Promise<{ mended: string[]; broken: WikiLink[] }> {
  const replacements = new Map<string, Map<string, string>>();
  const broken: WikiLink[] = [];
  for (const link of await findWikiLinks(inventory)) {
    const { file, language, reference } = link;
    const name = reference.target.split('#')[0] ?? '';
    const meant = oldNames.findFile(name, language);
    if (meant === undefined || inventory.names.findFile(name, language) === meant) continue;
    const newName = inventory
      .wikiNamesOf(meant)
      .find((one) => inventory.names.findFile(one, language) === meant);
    if (newName === undefined) {
      broken.push(link);
      continue;
    }
    const ofFile = replacements.get(file) ?? new Map<string, string>();
    replacements.set(file, ofFile.set(reference.text, withName(reference, newName)));
  }
  const changes = new Map<string, TextChange[]>();
  for (const [file, ofFile] of replacements) {
    const change: TextChange = (text) => {
      const { head, body } = splitPost(text);
      return head + replaceLinks(body, ofFile);
    };
    changes.set(file, [change]);
  }
  const steps = await planTextChanges(content, changes);
  if (steps.length > 0) await runTransaction(content.root, { steps });
  return { mended: steps.map(({ file }) => file), broken };
}
