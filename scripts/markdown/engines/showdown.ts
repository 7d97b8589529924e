import showdown from 'showdown';
import { LIMITS } from '../../problems/limits.js';
import { fail, ProblemError, reasonOf } from '../../problems/problem.js';
import { runWithTimeLimit } from '../limits.js';
import { eachFence } from '../fences.js';
import { escapeHtml } from '../html/serialize.js';
import type { RenderContext } from '../render-context.js';

const OPTIONS: showdown.ConverterOptions = {
  tables: true,
  strikethrough: true,
  tasklists: true,
  simplifiedAutoLink: true,
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- 2.1.0 still needs it
  excludeTrailingPunctuationFromURLs: true,
  literalMidWordUnderscores: true,
  parseImgDimensions: true,
  noHeaderId: true,
  // It would encode them at random, and no two builds would be equal.
  encodeEmails: false,
};

const LABEL_PLACEHOLDER = /class="pflabel(\d+)x language-pflabel\d+x"|pflabel(\d+)x/g;

/** showdown takes only one word after a fence, so each label travels through it as a numbered placeholder. */
function hideLabels(markdown: string, labels: string[]): string {
  const lines = markdown.split('\n');
  eachFence(lines, ({ first, last, label }) => {
    if (label)
      lines[first] =
        `${(lines[first] ?? '').trimEnd().slice(0, -label.length).trimEnd()}pflabel${labels.push(label) - 1}x`;
    // It takes an empty fence for inline code.
    if (last === first + 1) lines[first] = `${lines[first] ?? ''}\n`;
  });
  return lines.join('\n');
}

export function renderShowdown({ markdown, file, firstLine, fields, config }: RenderContext): string {
  const labels: string[] = [];
  const converter = new showdown.Converter({
    ...OPTIONS,
    simpleLineBreaks: fields.breaks ?? config.markdown.breaks,
  });
  // By now code is set aside, so this meets only Hugo's shortcodes, which would pass for HTML.
  converter.listen('codeSpans.after', (_, text) => text.replaceAll('{{<', '{{&lt;'));
  // Where dollars mean math, `\$` must mean a dollar. showdown holds one as `¨D`.
  if (config.markdown.math)
    converter.listen('encodeBackslashEscapes.after', (_, text) => text.replaceAll('\\¨D', '¨D'));
  const convert = (): string => converter.makeHtml(hideLabels(markdown, labels));
  const place = { file, line: firstLine };
  const mend = 'Put "markdown: commonmark" in its front matter.';
  try {
    return runWithTimeLimit(convert, LIMITS.showdownMilliseconds, 'the showdown engine', place, mend).replace(
      LABEL_PLACEHOLDER,
      (_, inCode?: string, inText?: string) => {
        const label = escapeHtml(labels[Number(inCode ?? inText)] ?? '');
        return inCode === undefined ? label : `data-fence="${label}"`;
      },
    );
  } catch (cause) {
    if (cause instanceof ProblemError) throw cause;
    return fail(place, `The showdown engine failed on this post: ${reasonOf(cause)}.`, mend);
  }
}
