import showdown from 'showdown';
import { LIMITS } from '../../problems/limits.js';
import { fail, ProblemError, reasonOf } from '../../problems/problem.js';
import { runWithTimeLimit } from '../limits.js';
import { eachFence } from '../fences.js';
import { escapeHtml } from '../html/serialize.js';
import { anyOf } from '../patterns.js';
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
  // showdown would encode addresses at random, and no two builds would be equal.
  encodeEmails: false,
};

const PLACEHOLDER_IN_CLASS = /class="pflabel(\d+)x language-pflabel\d+x"/;
const PLACEHOLDER_IN_TEXT = /pflabel(\d+)x/;
const LABEL_PLACEHOLDER = anyOf([PLACEHOLDER_IN_CLASS, PLACEHOLDER_IN_TEXT], 'g');

/** showdown takes only one word after a fence, so each label travels through it as a numbered placeholder. */
function hideLabels(markdown: string): { markdown: string; labels: string[] } {
  const lines = markdown.split('\n');
  const labels: string[] = [];
  eachFence(lines, ({ first, last, label }) => {
    let opening = lines[first] ?? '';
    if (label) {
      const withoutLabel = opening.trimEnd().slice(0, -label.length).trimEnd();
      opening = `${withoutLabel}pflabel${labels.length}x`;
      labels.push(label);
    }
    // showdown takes an empty fence for inline code.
    if (last === first + 1) opening += '\n';
    lines[first] = opening;
  });
  return { markdown: lines.join('\n'), labels };
}

function restoreLabels(html: string, labels: string[]): string {
  return html.replace(LABEL_PLACEHOLDER, (_, indexInClass?: string, indexInText?: string) => {
    const label = escapeHtml(labels[Number(indexInClass ?? indexInText)] ?? '');
    return indexInClass === undefined ? label : `data-fence="${label}"`;
  });
}

function createConverter({ fields, config }: RenderContext): showdown.Converter {
  const converter = new showdown.Converter({
    ...OPTIONS,
    simpleLineBreaks: fields.breaks ?? config.markdown.breaks,
  });
  // At this stage code is set aside, so this finds only Hugo's shortcodes, which would pass for HTML.
  converter.listen('codeSpans.after', (_, text) => text.replaceAll('{{<', '{{&lt;'));
  if (config.markdown.math) {
    // Where dollar signs mean math, `\$` must mean a dollar sign, which showdown holds as `¨D`.
    converter.listen('encodeBackslashEscapes.after', (_, text) => text.replaceAll('\\¨D', '¨D'));
  }
  return converter;
}

export function renderShowdown(context: RenderContext): string {
  const converter = createConverter(context);
  const convert = (): string => {
    const { markdown, labels } = hideLabels(context.markdown);
    return restoreLabels(converter.makeHtml(markdown), labels);
  };
  const place = { file: context.file, line: context.firstLine };
  const mend = 'Put "markdown: commonmark" in its front matter.';
  try {
    return runWithTimeLimit(convert, LIMITS.showdownMilliseconds, 'the showdown engine', place, mend);
  } catch (cause) {
    if (cause instanceof ProblemError) throw cause;
    return fail(place, `The showdown engine failed on this post: ${reasonOf(cause)}.`, mend);
  }
}
