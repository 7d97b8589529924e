import { posix } from 'node:path';
import type { PostRow } from '../../../src/model/editor.js';
import { indexBy } from '../../index-by.js';
import { type Problem, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { isConflictCopy, originalOfConflictCopy } from '../../sources/conflict-copies.js';
import type { Inventory } from './inventory.js';

function createRow(inventory: Inventory, file: string, problems: Problem[]): PostRow {
  const { config } = inventory.site;
  const post = inventory.postOf(file);
  const summary = inventory.files.get(isConflictCopy(file) ? originalOfConflictCopy(file) : file);
  const isPost = post?.file === file;
  const isUpdate = post !== undefined && !isPost;
  const title = post?.meta.title ?? summary?.text?.title ?? summary?.fields?.title ?? posix.basename(file);
  const missingLocales = isPost ? config.locales.filter((locale) => !post.translations.has(locale)) : [];
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return {
    file,
    name: posix.basename(summary?.source.slug ?? ''),
    wikiName: isPost ? inventory.uniqueWikiNameOf(post) : undefined,
    title: isUpdate ? `${title} (update)` : title,
    collection: summary?.source.collection ?? '',
    state: inventory.stateOf(file),
    language: post?.locale.language ?? summary?.source.language ?? config.locales[0].language,
    date: post?.meta.date?.slice(0, 10),
    href: isPost ? pageHref(post.url, config) : undefined,
    terms: summary?.fields?.terms ?? {},
    missing: missingLocales.map(({ language }) => language),
    errors,
    warnings: problems.length - errors,
  };
}

/** The dashboard's rows, in the site's order. Files that are not posts come first, because they need attention. */
export function listPostRows(inventory: Inventory, problems: Problem[]): PostRow[] {
  const problemsByFile = indexBy(sortProblems(problems), ({ file }) => [file ?? '']);
  const positions = new Map(inventory.site.posts.map(({ file }, index) => [file, index]));
  const positionOf = (file: string): number => positions.get(inventory.postOf(file)?.file ?? '') ?? -1;
  return [...inventory.conflictCopies, ...inventory.files.keys()]
    .sort((a, b) => positionOf(a) - positionOf(b))
    .map((file) => createRow(inventory, file, problemsByFile.get(file) ?? []));
}
