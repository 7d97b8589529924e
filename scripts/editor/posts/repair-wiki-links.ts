import { isDeepStrictEqual } from 'node:util';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KEY_NAMES } from '../../front-matter/key-names.js';
import { KeyReader } from '../../front-matter/key-reader.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import type { WikiReference } from '../../markdown/references.js';
import { problemsOrRethrow } from '../../problems/problem.js';
import type { PostNames } from '../../site/links/post-names.js';
import { type TextChange, planTextChanges } from '../store/change-files.js';
import type { ContentFiles } from '../store/content-files.js';
import { runTransaction } from '../store/journal.js';
import { splitPost } from '../text/split-post.js';
import { blankOutCode } from './replace-link-targets.js';
import type { Inventory } from './inventory.js';

export interface WikiLink {
  /** The file that contains the link, and that file's language. */
  file: string;
  language: string;
  reference: WikiReference;
}

const RULE_CELL = String.raw`:?-+:?[ \t]*`;
/** The line under a table's header, such as `| --- | :-: |`. The table may be in a quote. */
const TABLE_RULE = new RegExp(String.raw`^[ \t>]*\|?[ \t]*${RULE_CELL}(?:\|[ \t]*(?:${RULE_CELL})?)+$`, 'm');
const BLANK_LINE = /\n[ \t>]*\n/;
/** A top-level heading: with a `#`, underlined with `=`, or in HTML. */
const TOP_HEADING = /^ *# .*|^.+\n *=+ *$|<h1\b.*/im;
/** `[[name]]` or `![[name]]`, unless a backslash escapes it. */
const WIKI_LINK = /(?<!\\!?)!?\[\[[^[\]\n]+\]\]/g;

/** The values in a text that give the post its names in wiki links. Undefined if its front matter can't be read. */
async function readNameSources(text: string, file: string): Promise<unknown[] | undefined> {
  try {
    const front = await readFrontMatter(text, file, []);
    const keys = new KeyReader(front, file, []);
    const values = keys
      .peek('title', 'slug', ...KEY_NAMES.address, ...KEY_NAMES.aliases)
      .map(({ value }) => value);
    if (keys.peek('title').some(({ value }) => Boolean(value))) return values;
    const heading = TOP_HEADING.exec(text.slice(front.bodyOffset))?.[0];
    return [...values, heading];
  } catch (cause) {
    problemsOrRethrow(cause);
    return undefined;
  }
}

/** Compares just the two texts, which spares most saves a search of the whole site. */
export async function mayChangeNames(before: string, after: string, file: string): Promise<boolean> {
  const nameSources = await readNameSources(after, file);
  return nameSources !== undefined && !isDeepStrictEqual(nameSources, await readNameSources(before, file));
}

export async function hasReadableFrontMatter(text: string, file: string): Promise<boolean> {
  return (await readNameSources(text, file)) !== undefined;
}

export async function findWikiLinks({ site, task }: Inventory): Promise<WikiLink[]> {
  const links: WikiLink[] = [];
  for (const post of site.posts) {
    for (const { file } of [post, ...post.updates]) {
      const { body } = await task.get(COMPILED, file);
      for (const reference of body?.references ?? []) {
        if (reference.kind === 'wiki') links.push({ file, language: post.locale.language, reference });
      }
    }
  }
  return links;
}

/** The link with another name for its post. Readers see the words that they saw before. */
function withName({ target, label, text }: WikiReference, name: string): string {
  const heading = /#.*/.exec(target)?.[0] ?? '';
  const words = label || target.replace('#', ' › ');
  return `${text.startsWith('!') ? '!' : ''}[[${name}${heading}|${words}]]`;
}

/** @param replacements is keyed by the whole link as it was typed. */
function replaceLinks(body: string, replacements: Map<string, string>): string {
  const prose = blankOutCode(body);
  const edits: Edit[] = [];
  for (const { 0: written, index } of prose.matchAll(WIKI_LINK)) {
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
    const targetFile = oldNames.findFile(name, language);
    if (targetFile === undefined || inventory.names.findFile(name, language) === targetFile) continue;
    const newName = inventory
      .wikiNamesOf(targetFile)
      .find((candidate) => inventory.names.findFile(candidate, language) === targetFile);
    if (newName === undefined) {
      broken.push(link);
      continue;
    }
    const fileReplacements = replacements.get(file) ?? new Map<string, string>();
    fileReplacements.set(reference.text, withName(reference, newName));
    replacements.set(file, fileReplacements);
  }
  const changes = new Map<string, TextChange[]>();
  for (const [file, fileReplacements] of replacements) {
    const change: TextChange = (text) => {
      const { head, body } = splitPost(text);
      return head + replaceLinks(body, fileReplacements);
    };
    changes.set(file, [change]);
  }
  const steps = await planTextChanges(content, changes);
  if (steps.length > 0) await runTransaction(content.root, { steps });
  return { mended: steps.map(({ file }) => file), broken };
}
