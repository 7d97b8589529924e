import { indexBy } from '../index-by.js';
import type { Problem } from '../problems/problem.js';
import { IMPORTERS, type Tool } from './importers.js';
import type { BrokenLink } from './target/linker.js';
import type { Unconverted } from './text/conversion.js';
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
  /** What to read first: why everything arrived as a draft. */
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
  /** Where this report lies, from the root. */
  report?: string;
}

const LONGEST_ORIGINAL = 300;

/** A user's text stays text, and in its cell. */
function code(text: string): string {
  const line = text
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '\ufffd')
    .trim();
  const shown = line.length > LONGEST_ORIGINAL ? `${line.slice(0, LONGEST_ORIGINAL)}…` : line;
  const ticks = '`'.repeat(
    (shown.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0) + 1,
  );
  return shown && (ticks.length > 1 ? `${ticks} ${shown} ${ticks}` : ticks + shown + ticks);
}

const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
const section = (title: string, intro: string, lines: string[]): string[] =>
  lines.length > 0 ? [`## ${title}`, intro, lines.join('\n')].filter(Boolean) : [];
const linkLines = (links: BrokenLink[]): string[] =>
  links.map(({ file, line, link }) => `- ${code(`${file}:${line}`)} ${code(link)}`);

export function reportMarkdown({
  tool,
  notice,
  counts,
  files,
  unconverted,
  brokenLinks,
  remotePictures,
  problems,
}: ImportReport): string {
  const groups = [...indexBy(unconverted, ({ name }) => [name])].sort((a, b) => b[1].length - a[1].length);
  const rows = files.map(({ source, fate, target = '', url = '', reason = '' }) => [
    code(source),
    fate,
    code(target),
    code(url),
    escapeMarkdown(reason),
  ]);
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
  const parts = [
    `# Import from ${IMPORTERS[tool].title}`,
    ...(notice ? [escapeMarkdown(notice)] : []),
    'This file is not published. It names private files too, so think before you share it.',
    table(
      ['What', 'Count'],
      Object.entries(figures).map(([name, value]) => [name, String(value)]),
    ),
    ...section(
      'To look at',
      '',
      problems.map(
        ({ file, line, message, mend }) =>
          `- ${file ? `${code(`${file}:${line ?? 1}`)} ` : ''}${escapeMarkdown(`${message} ${mend}`)}`,
      ),
    ),
    ...section(
      'Not converted',
      'The text within each is kept.',
      groups.flatMap(([name, all]) => [
        `### ${code(name)} (${all.length})\n`,
        ...all.map(({ file, line, original }) => `- ${code(`${file}:${line}`)} ${code(original)}`),
        '',
      ]),
    ),
    ...section('Broken links', 'Nothing in the source answers these.', linkLines(brokenLinks)),
    ...section(
      'Pictures that are still on the old site',
      'They go when it does. An import into an empty folder with `--download` fetches them.',
      linkLines(remotePictures),
    ),
    ...section('Each file', '', [table(['Source', 'Fate', 'Now', 'Address', 'Why'], rows)]),
  ];
  return `${parts.map((part) => part.trimEnd()).join('\n\n')}\n`;
}
