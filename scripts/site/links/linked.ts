import { translate } from '../../../src/model/strings.js';
import { findLocale, type Locale } from '../../config/locales.js';
import { jsonCodec } from '../../engine/codecs.js';
import { hashOf } from '../../disk/hash.js';
import { defineStep } from '../../engine/step.js';
import type { MediaFile } from '../../images/media-library.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { createSiteContext } from '../context.js';
import { MediaFinder } from '../posts/media-finder.js';
import { formatDate } from '../format-date.js';
import { BodyLinker, type Replacement } from './body-linker.js';
import type { DeadLink } from './link-resolver.js';
import { POST_INDEX } from './post-index.js';

/**
 * What a post gets from other files. This is small, because the HTML around the references stays in the compiled
 * file.
 */
export interface Linked {
  /** Changes with the HTML and the Markdown. */
  key: string;
  /** Changes with the table of contents and the reading time. */
  outlineKey: string;
  /**
   * One for the post and one for each update. Each has the HTML that goes before it, and that replaces each
   * reference.
   */
  /** The post and each of its updates. For an update, `heading` is the HTML that opens its section, with its title. */
  segments: { heading: string; relative: string[]; absolute?: string[] }[];
  /** The URLs of the posts that this post links to. */
  links: string[];
  media: MediaFile[];
  deadLinks: DeadLink[];
  /** The files that this post links to. */
  usedFiles: string[];
}

function renderTime(date: string, locale: Locale): string {
  const text = translate(locale, 'updated', { date: formatDate(date, locale.language).label });
  return `${openingTag('time', { datetime: date })}${escapeHtml(text)}</time>`;
}

/** Opens the section of an update. `Body.html` closes it. */
function renderUpdateHeading(
  date: string | undefined,
  title: string | undefined,
  number: number,
  locale: Locale,
): string {
  const labels: string[] = [];
  if (title) labels.push(escapeHtml(title));
  if (date) labels.push(renderTime(date, locale));
  return `<section class="update" id="update-${number}"><p class="update-title">${labels.join(' · ')}</p>\n`;
}

function renderReplacements(replacements: Replacement[], origin: string): string[] {
  return replacements.map((replacement) =>
    typeof replacement === 'string' ? replacement : replacement(origin),
  );
}

/** Resolves the references of one post and its updates. The key is the post's file. */
export const LINKED = defineStep<Linked>({
  name: 'link',
  codec: jsonCodec(),
  async run(task, file) {
    const context = createSiteContext(task);
    const { origin, locales } = context.config;
    const index = await task.get(POST_INDEX);
    const finder = await MediaFinder.open(context);
    const post = index.get(file);
    const files = [file, ...post.updates.map((update) => update.file)];
    const compiled = await task.getAll(COMPILED, files);
    const bodies = compiled.map(({ value }) => value.body);
    const linker = new BodyLinker(post, index, finder, context);
    const replacementsByFile: Replacement[][] = [];
    for (const [fileIndex, sourceFile] of files.entries()) {
      replacementsByFile.push(await linker.link(sourceFile, bodies[fileIndex]?.references ?? []));
    }
    // Rendering waits until all links are known, because a list of posts may leave out those that the text links to.
    const locale = findLocale(locales, post.language) ?? locales[0];
    const segments = replacementsByFile.map((replacements, fileIndex) => {
      const update = fileIndex > 0 ? post.updates[fileIndex - 1] : undefined;
      return {
        heading: update ? renderUpdateHeading(update.date, bodies[fileIndex]?.title, fileIndex, locale) : '',
        relative: renderReplacements(replacements, ''),
        absolute: origin ? renderReplacements(replacements, origin) : undefined,
      };
    });
    return {
      key: hashOf(...compiled.map(({ hash }) => hash), JSON.stringify(segments)),
      outlineKey: hashOf(JSON.stringify([bodies[0]?.toc, bodies[0]?.readingMinutes])),
      segments,
      links: [...linker.linkedUrls].filter((url) => url !== post.url),
      media: finder.media.published,
      deadLinks: linker.resolver.deadLinks,
      usedFiles: [...context.siteFiles.usedFiles],
    };
  },
});
