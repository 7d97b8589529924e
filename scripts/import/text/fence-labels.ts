import { eachFence } from '../../markdown/fences.js';
import { fenceLabel, codeBlock } from './blocks.js';
import type { Conversion } from './conversion.js';
import { placeBlocks } from './place-blocks.js';

const ALIASES: Record<string, string> = {
  'go-html-template': 'html',
  'go-text-template': 'text',
  'shell-session': 'console',
};

/** The options of Hugo, Zola, Gatsby and Expressive Code as Postfold's. Any other label stays. */
function ownLabel(written: string): string {
  // Next's starters name the file after a colon.
  const named = written.replace(/^([\w+#-]+):(?!title=)([^\s{}"]+)/, '$1 title="$2"');
  if (named !== written) return named;
  if (!/hl_lines|linenos|:title=|numberLines|,\s*name=/i.test(written)) return ALIASES[written] ?? written;
  const language = /^[\w+#-]*(?![\w=])/.exec(written)?.[0] ?? '';
  return fenceLabel(ALIASES[language] ?? language, {
    title: /\b(?:title|name|filename)=(?:"([^"]*)"|([^\s,{}]+))/.exec(written)?.slice(1).find(Boolean),
    marked: /hl_lines=(\[[^\]]*\]|"[^"]*"|[\d -]+)|\{([\d, -]+)\}/i.exec(written)?.slice(1).find(Boolean),
    isNumbered: /linenos\b(?!\s*=\s*"?false)|numberLines/i.test(written),
  });
}

/** @param read gives the text of a file that an empty fence names. */
export function convertFenceLabels(
  markdown: string,
  work: Conversion,
  read: (path: string) => string | undefined,
): string {
  if (!/(?:```|~~~).*[=,:-]/.test(markdown)) return markdown;
  const lines = markdown.split('\n');
  eachFence([...lines], ({ first, last, label }) => {
    const opening = (lines[first] ?? '').trimEnd();
    const start = opening.slice(0, opening.length - label.length);
    const [option, path = '', from, to] =
      /\b(?:include|file)=["']?([^\s"'#]+)(?:#L(\d+)(?:-L?(\d+))?)?["']?/.exec(label) ?? [];
    const isEmpty =
      lines
        .slice(first + 1, last)
        .join('')
        .trim() === '';
    const code = option && isEmpty ? read(path) : undefined;
    if (option && isEmpty && code === undefined)
      work.reportUnconverted('code from a file that is missing', opening);
    const own = ownLabel(
      option ? label.replace(option, /\btitle=/.test(label) ? '' : `title="${path}"`) : label,
    );
    if (own !== label) lines[first] = start + own;
    if (code === undefined) return;
    const shown = code.split('\n').slice(Number(from ?? 1) - 1, Number(to ?? from ?? Infinity));
    lines.fill('', first, last + 1)[first] =
      start.replace(/[`~]+ *$/, '') + codeBlock(work, shown.join('\n'), own);
  });
  return placeBlocks(lines.join('\n'), work);
}
