import { indexBy } from '../index-by.js';
import type { Problem } from '../problems/problem.js';
import { IMPORTERS, type Tool } from './importers.js';
import type { BrokenLink } from './target/linker.js';
import type { Unconverted } from './text/conversion.js';
import { longestBacktickRun } from './text/blocks.js';
import { escapeMarkdown } from './text/prose.js';

export interface FileFate {
  source: string;
  /** `copied` files are served as they are; `attached` ones are published where a post links to them. */
  fate: 'published' | 'unpublished' | 'copied' | 'attached' | 'left';
  target?: string;
  url?: string;
  reason?: string;
}

export interface ImportReport {
  ok: boolean;
  tool: Tool;
  dryRun: boolean;
  /** Says why every page arrived as a draft. It is shown before anything else. */
  notice?: string;
  counts: Record<
    'posts' | 'pages' | 'unpublished' | 'files' | 'addresses' | 'addressesKept' | 'redirects' | 'written',
    number
  >;
  files: FileFate[];
  unconverted: Unconverted[];
  brokenLinks: BrokenLink[];
  /** The old site's own pictures that were not in the source. */
  remotePictures: BrokenLink[];
  problems: Problem[];
  /** The path of this report's file, from the root. */
  report?: string;
}

const MAX_CODE_LENGTH = 300;

/** Formats text from the source as code on one line, so that it is not read as Markdown and fits in a table. */
function inlineCode(text: string): string {
  const line = text
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '\ufffd')
    .trim();
  if (line === '') return '';
  const shortened = line.length > MAX_CODE_LENGTH ? `${line.slice(0, MAX_CODE_LENGTH)}…` : line;
  const ticks = '`'.repeat(longestBacktickRun(shortened) + 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return ticks + padding + shortened + padding + ticks;
}

function table(head: string[], rows: string[][]): string {
  const formatRow = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const rule = head.map(() => '---');
  return [head, rule, ...rows].map(formatRow).join('\n');
}

/** Gives a section's paragraphs. A section with no lines is left out. */
function section(title: string, intro: string, lines: string[]): string[] {
  if (lines.length === 0) return [];
  return [`## ${title}`, intro, lines.join('\n')].filter(Boolean);
}

function listItem(file: string, line: number, text: string): string {
  const place = `${file}:${line}`;
  return `- ${inlineCode(place)} ${inlineCode(text)}`;
}

function linkItem({ file, line, link }: BrokenLink): string {
  return listItem(file, line, link);
}

function problemItem({ file, line, message, mend }: Problem): string {
  const text = escapeMarkdown(`${message} ${mend}`);
  if (!file) return `- ${text}`;
  const place = `${file}:${line ?? 1}`;
  return `- ${inlineCode(place)} ${text}`;
}

/** Groups the constructs by name, with the most frequent first. */
function unconvertedLines(unconverted: Unconverted[]): string[] {
  const groups = [...indexBy(unconverted, ({ name }) => [name])];
  groups.sort(([, a], [, b]) => b.length - a.length);
  return groups.flatMap(([name, uses]) => [
    `### ${inlineCode(name)} (${uses.length})\n`,
    ...uses.map(({ file, line, original }) => listItem(file, line, original)),
    '',
  ]);
}

function countsTable({ counts, unconverted, brokenLinks }: ImportReport): string {
  const figures = {
    'Posts published': counts.posts,
    'Pages published': counts.pages,
    'Unpublished, as drafts or for a later day': counts.unpublished,
    'Pictures and other files': counts.files,
    'Old addresses kept': `${counts.addressesKept} of ${counts.addresses}`,
    'Redirects for lists and feeds': counts.redirects,
    'Constructs not converted': unconverted.length,
    'Broken links': brokenLinks.length,
  };
  const rows = Object.entries(figures).map(([name, value]) => [name, String(value)]);
  return table(['What', 'Count'], rows);
}

function filesTable(files: FileFate[]): string {
  const rows = files.map(({ source, fate, target = '', url = '', reason = '' }) => [
    inlineCode(source),
    fate,
    inlineCode(target),
    inlineCode(url),
    escapeMarkdown(reason),
  ]);
  return table(['Source', 'Fate', 'Now', 'Address', 'Why'], rows);
}

export function reportMarkdown(report: ImportReport): string {
  const paragraphs = [
    `# Import from ${IMPORTERS[report.tool].title}`,
    ...(report.notice ? [escapeMarkdown(report.notice)] : []),
    'This file is not published. It names private files too, so think before you share it.',
    countsTable(report),
    ...section('To look at', '', report.problems.map(problemItem)),
    ...section('Not converted', 'The text within each is kept.', unconvertedLines(report.unconverted)),
    ...section('Broken links', 'Nothing in the source answers these.', report.brokenLinks.map(linkItem)),
    ...section(
      'Pictures that are still on the old site',
      'They go when it does. An import into an empty folder with `--download` fetches them.',
      report.remotePictures.map(linkItem),
    ),
    ...section('Each file', '', [filesTable(report.files)]),
  ];
  return `${paragraphs.map((paragraph) => paragraph.trimEnd()).join('\n\n')}\n`;
}
