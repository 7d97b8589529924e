import { asText } from '../../front-matter/key-reader.js';
import { type CustomTagHandler, LiquidRenderer } from '../liquid/renderer.js';
import { asciiSlug } from '../source/transliterate.js';
import { readArguments } from '../text/tags.js';
import type { EleventyConfig } from './config.js';

/** The little Nunjucks that posts use is Liquid too, but for two keywords. */
export function nunjucksToLiquid(template: string): string {
  return template.replace(/(?<=\{%-?\s*)(?:set(?=\s+\w+\s*=)|elif\b)/g, (word) =>
    word === 'set' ? 'assign' : 'elsif',
  );
}

export function eleventySlug(value: unknown): string {
  const text = (asText(value) ?? '').replaceAll('&', ' and ');
  // The apostrophe of a contraction is dropped, and leaves no dash.
  return asciiSlug(text.replace(/(?<=[a-z\d])['’](?=[ts]\b)/gi, ''));
}

const FILTERS = {
  url: String,
  htmlBaseUrl: String,
  absoluteUrl: String,
  safe: (text: unknown) => text,
  slugify: eleventySlug,
  slug: eleventySlug,
};

export function createRenderer({ source, includesFolder }: EleventyConfig): LiquidRenderer {
  const handleInclude: CustomTagHandler = ({ name, words }, scope) => {
    if (name !== 'include' && name !== 'render') return undefined;
    const path = `${includesFolder}/${readArguments(words).positional[0] ?? ''}`;
    const included = source.readInclude(path, `${path}.liquid`, `${path}.html`);
    return included && scope.render(nunjucksToLiquid(included.text)).trim();
  };
  return new LiquidRenderer(handleInclude, FILTERS);
}
