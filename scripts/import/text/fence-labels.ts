import { eachFence } from '../../markdown/fences.js';
import { codeBlock, fenceLabel } from './blocks.js';
import type { Conversion } from './conversion.js';
import { placeBlocks } from './place-blocks.js';

/** Gives the text of the file that an empty fence names, or undefined if there is no such file. */
export type ReadInclude = (path: string) => string | undefined;

const LANGUAGE_ALIASES: Record<string, string> = {
  'go-html-template': 'html',
  'go-text-template': 'text',
  'shell-session': 'console',
};

const FENCE_WITH_OPTIONS = /(?:```|~~~).*[=,:-]/;
/** Next's starters name the file after a colon, as in `js:index.js`. */
const LANGUAGE_AND_FILE = /^([\w+#-]+):(?!title=)([^\s{}"]+)/;
const FOREIGN_OPTION = /hl_lines|linenos|:title=|numberLines|,\s*name=/i;
const LANGUAGE = /^[\w+#-]*(?![\w=])/;
const TITLE_OPTION = /\b(?:title|name|filename)=(?:"([^"]*)"|([^\s,{}]+))/;
const MARKED_LINES_OPTION = /hl_lines=(\[[^\]]*\]|"[^"]*"|[\d -]+)|\{([\d, -]+)\}/i;
const LINE_NUMBERS_OPTION = /linenos\b(?!\s*=\s*"?false)|numberLines/i;
/** Matches `file=a.js#L2-L5`, and captures the path and the two line numbers. */
const INCLUDE_OPTION = /\b(?:include|file)=["']?([^\s"'#]+)(?:#L(\d+)(?:-L?(\d+))?)?["']?/;

function firstCapture(pattern: RegExp, text: string): string | undefined {
  return pattern.exec(text)?.slice(1).find(Boolean);
}

/** Translates the options of Hugo, Zola, Gatsby and Expressive Code. Any other label stays as it is. */
function translateLabel(label: string): string {
  if (LANGUAGE_AND_FILE.test(label)) return label.replace(LANGUAGE_AND_FILE, '$1 title="$2"');
  if (!FOREIGN_OPTION.test(label)) return LANGUAGE_ALIASES[label] ?? label;
  const language = LANGUAGE.exec(label)?.[0] ?? '';
  return fenceLabel(LANGUAGE_ALIASES[language] ?? language, {
    title: firstCapture(TITLE_OPTION, label),
    marked: firstCapture(MARKED_LINES_OPTION, label),
    isNumbered: LINE_NUMBERS_OPTION.test(label),
  });
}

/** An included file's path becomes the title of a block that has none. */
function withoutIncludeOption(label: string): string {
  const [option, path = ''] = INCLUDE_OPTION.exec(label) ?? [];
  if (!option) return label;
  return label.replace(option, /\btitle=/.test(label) ? '' : `title="${path}"`);
}

/** Reads the lines that a label's include option names. */
function readIncludedCode(label: string, readInclude: ReadInclude): string | undefined {
  const [, path = '', from, to] = INCLUDE_OPTION.exec(label) ?? [];
  const start = Number(from ?? 1) - 1;
  const end = Number(to ?? from ?? Infinity);
  return readInclude(path)?.split('\n').slice(start, end).join('\n');
}

/** Translates each fence's label, and fills an empty fence with the code of the file that it names. */
export function convertFenceLabels(
  markdown: string,
  conversion: Conversion,
  readInclude: ReadInclude,
): string {
  if (!FENCE_WITH_OPTIONS.test(markdown)) return markdown;
  const lines = markdown.split('\n');
  eachFence([...lines], ({ first, last, label }) => {
    const openingLine = (lines[first] ?? '').trimEnd();
    const beforeLabel = openingLine.slice(0, openingLine.length - label.length);
    const newLabel = translateLabel(withoutIncludeOption(label));
    if (newLabel !== label) lines[first] = beforeLabel + newLabel;

    const isEmpty = lines.slice(first + 1, last).every((line) => line.trim() === '');
    if (!isEmpty || !INCLUDE_OPTION.test(label)) return;
    const code = readIncludedCode(label, readInclude);
    if (code === undefined) {
      conversion.reportUnconverted('code from a file that is missing', openingLine);
      return;
    }
    const margin = beforeLabel.replace(/[`~]+ *$/, '');
    lines.fill('', first, last + 1);
    lines[first] = margin + codeBlock(conversion, code, newLabel);
  });
  return placeBlocks(lines.join('\n'), conversion);
}
