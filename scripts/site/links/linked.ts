import { translate } from '../../../src/model/strings.js';
import { findLocale, type Locale } from '../../config/locales.js';
import { jsonCodec } from '../../engine/codecs.js';
import { hashOf } from '../../disk/hash.js';
import { defineStep } from '../../engine/step.js';
import type { MediaFile } from '../../images/media-library.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { contextOf } from '../context.js';
import { MediaFinder } from '../posts/media-finder.js';
import { formatDate } from '../format-date.js';
import { BodyLinker, type Replacement } from './body-linker.js';
import type { DeadLink } from './link-resolver.js';
import { POST_INDEX } from './post-index.js';

/** What a post gets from other files. It is small: the HTML around its references stays with the compiled file. */
export interface Linked {
  /** Changes with the HTML and the Markdown. */
  key: string;
  /** Changes with the table of contents and the reading time. */
  outlineKey: string;
  /** For the post and each update: what goes before its HTML, and in the place of each reference. */
  segments: { heading: string; relative: string[]; absolute?: string[] }[];
  /** The URLs of the posts that it links to. */
  links: string[];
  media: MediaFile[];
  deadLinks: DeadLink[];
  /** The files that it links to. */
  usedFiles: string[];
}

function updateHeading(
  date: string | undefined,
  title: string | undefined,
  number: number,
  locale: Locale,
): string {
  const when = date ? translate(locale, 'updated', { date: formatDate(date, locale.language).label }) : '';
  const time = date ? `${openingTag('time', { datetime: date })}${escapeHtml(when)}</time>` : '';
  const words = [title && escapeHtml(title), time].filter(Boolean).join(' · ');
  return `<section class="update" id="update-${number}"><p class="update-title">${words}</p>\n`;
}

/** By the post's file. */
export const LINKED = defineStep<Linked>({
  name: 'link',
  codec: jsonCodec(),
  async run(task, file) {
    const context = contextOf(task);
    const { origin, locales } = context.config;
    const index = await task.get(POST_INDEX);
    const finder = await MediaFinder.open(context);
    const post = index.get(file);
    const files = [file, ...post.updates.map((update) => update.file)];
    const compiled = await task.getAll(COMPILED, files);
    const bodies = compiled.map(({ value }) => value.body);
    const linker = new BodyLinker(post, index, finder, context);
    const filled: Replacement[][] = [];
    for (const [place, one] of files.entries())
      filled.push(await linker.link(one, bodies[place]?.references ?? []));
    // Only now, as a list of posts may leave out those that the text links to.
    const parts = filled.map((pieces, place) => {
      const after = (start: string): string[] =>
        pieces.map((piece) => (typeof piece === 'string' ? piece : piece(start)));
      const locale = findLocale(locales, post.language) ?? locales[0];
      const heading =
        place > 0 ? updateHeading(post.updates[place - 1]?.date, bodies[place]?.title, place, locale) : '';
      return { heading, relative: after(''), absolute: origin ? after(origin) : undefined };
    });
    return {
      key: hashOf(...compiled.map(({ hash }) => hash), JSON.stringify(parts)),
      outlineKey: hashOf(JSON.stringify([bodies[0]?.toc, bodies[0]?.readingMinutes])),
      segments: parts,
      links: [...linker.linkedUrls].filter((url) => url !== post.url),
      media: finder.media.published,
      deadLinks: linker.resolver.deadLinks,
      usedFiles: [...context.siteFiles.usedFiles],
    };
  },
});
