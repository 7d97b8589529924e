import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import type { ReadSite } from './foreign-site.js';
import type { SourceFolder } from './source/source-folder.js';

interface Importer {
  title: string;
  /** Its config, or the like. */
  isSure(source: SourceFolder): boolean;
  /** Its folders, where the config is missing. */
  isLikely?(source: SourceFolder): boolean;
  load(): Promise<{ readSite: ReadSite }>;
}

const WIKI_LINK = /(?:^|\s)!?\[\[[^\s[\]][^[\]\n]*\]\]/m;

const has =
  (pattern: RegExp) =>
  (source: SourceFolder): boolean =>
    source.files.some((file) => pattern.test(file));
const says = (source: SourceFolder, file: RegExp, pattern: RegExp): boolean =>
  source
    .matching(file)
    .slice(0, 200)
    .some((one) => pattern.test(source.readStart(one)));
const needs = (source: SourceFolder, name: string): boolean =>
  says(source, /^package\.json$/, new RegExp(`"${name}"\\s*:`));

export function exportFiles(source: SourceFolder): string[] {
  return source
    .matching(/^[^/]+\.(?:xml|wxr)$/i)
    .filter((file) => /wordpress\.org\/export\//.test(source.readStart(file)));
}

const vault =
  (isQuartz: boolean): Importer['load'] =>
  async () => {
    const { readVault } = await import('./obsidian/index.js');
    return { readSite: (source) => readVault(source, isQuartz) };
  };

/** In the order in which they are tried. */
export const IMPORTERS = {
  wordpress: {
    title: 'WordPress',
    isSure: (source) => exportFiles(source).length > 0,
    load: () => import('./wordpress/index.js'),
  },
  quartz: {
    title: 'Quartz',
    isSure: has(/^quartz\.config\./),
    isLikely: (source) =>
      has(/^quartz(?:\.layout\.ts$|\/)/)(source) ||
      (!has(/^(?:config\.\w+|package\.json|\.obsidian\/.*)$|\/_index\.md$|\.mdx$/)(source) &&
        says(source, /^content\/.*\.md$/, WIKI_LINK)),
    load: vault(true),
  },
  docusaurus: {
    title: 'Docusaurus',
    isSure: has(/^docusaurus\.config\./),
    isLikely: (source) =>
      has(/^blog\/authors\.yml$/)(source) ||
      says(source, /^blog\/.*\.mdx?$/, /@theme\/|@site\/|\Wtruncate\W*(?:-->|\*\/)/),
    load: () => import('./docusaurus/index.js'),
  },
  astro: {
    title: 'Astro',
    isSure: has(/^astro\.config\./),
    isLikely: (source) => has(/^src\/content[./]config\.|\.astro$/)(source),
    load: () => import('./astro/index.js'),
  },
  gatsby: {
    title: 'Gatsby',
    isSure: has(/^gatsby-config\./),
    isLikely: (source) => needs(source, 'gatsby'),
    load: () => import('./gatsby/index.js'),
  },
  next: {
    title: 'Next',
    isSure: has(/^next\.config\./),
    isLikely: (source) => needs(source, 'next'),
    load: () => import('./next/index.js'),
  },
  analog: {
    title: 'Analog',
    isSure: (source) =>
      says(source, /^(?:package\.json|vite\.config\.\w+)$/, /@analogjs\/(?:platform|content)/),
    isLikely: has(/^src\/app\/pages\/.*\.page\.ts$|^src\/content\/[^/]+\.md$/),
    load: () => import('./analog/index.js'),
  },
  scully: {
    title: 'Scully',
    isSure: has(/^scully\.(?:.*\.)?config\./),
    load: () => import('./scully/index.js'),
  },
  eleventy: {
    title: 'Eleventy',
    isSure: has(/^(?:\.eleventy|eleventy\.config)\.[cm]?js$/),
    isLikely: (source) =>
      needs(source, '@11ty/eleventy') || has(/\.11tydata\.|^(?:src\/)?(\w+)\/\1\.json$/)(source),
    load: () => import('./eleventy/index.js'),
  },
  zola: {
    title: 'Zola',
    isSure: (source) => says(source, /^(?:config|zola)\.toml$/, /^\s*base_url\s*=/m),
    load: () => import('./zola/index.js'),
  },
  hexo: {
    title: 'Hexo',
    isSure: (source) =>
      needs(source, 'hexo') ||
      (has(/^source\/_posts\//)(source) && !says(source, /^_config\.yml$/, /^source:/m)),
    load: () => import('./hexo/index.js'),
  },
  hugo: {
    title: 'Hugo',
    isSure: has(/^(?:hugo\.(?:toml|ya?ml|json)|config\/_default\/.*)$/),
    isLikely: (source) =>
      has(/^content\//)(source) &&
      (has(/^config\.(?:toml|ya?ml|json)$|\/_index\.md$|^archetypes\//)(source) ||
        says(source, /^content\/.*\.md$/, /\{\{[<%]|^\+\+\+/)),
    load: () => import('./hugo/index.js'),
  },
  jekyll: {
    title: 'Jekyll',
    isSure: has(/^_config\.(?:ya?ml|toml)$/),
    isLikely: has(/(?:^|\/)_posts\/.*\d{4}-\d/),
    load: () => import('./jekyll/index.js'),
  },
  obsidian: {
    title: 'Obsidian',
    isSure: () => false,
    isLikely: (source) => has(/^\.obsidian\//)(source) || says(source, /\.md$/, WIKI_LINK),
    load: vault(false),
  },
  html: {
    title: 'HTML',
    isSure: () => false,
    isLikely: (source) => has(/\.x?html?$/i)(source) && source.matching(/\.mdx?$/).length < 2,
    load: () => import('./html/index.js'),
  },
} satisfies Record<string, Importer>;

export type Tool = keyof typeof IMPORTERS;

/** Whether the source has the config or the folders of any tool. Plain HTML does not count. */
export function isSiteOfTool(source: SourceFolder): boolean {
  const tools: Importer[] = Object.values(IMPORTERS).filter((one) => one !== IMPORTERS.html);
  return tools.some((one) => one.isSure(source) || one.isLikely?.(source));
}

export function detectTool(source: SourceFolder, from: string | undefined): Tool {
  const all = Object.entries(IMPORTERS) as [Tool, Importer][];
  const names = all.map(([name]) => name);
  const mend = `Name one with --from: ${names.toSorted().join(', ')}.`;
  if (from !== undefined) {
    const wanted = from
      .toLowerCase()
      .replace(/^11ty$/, 'eleventy')
      .replace(/^next\.?js$/, 'next');
    return (
      names.find((name) => name === wanted) ??
      fail({}, `There is no importer for ${quote(from)}.`, didYouMean(closest(wanted, names), mend))
    );
  }
  const found = all.find(([, one]) => one.isSure(source)) ?? all.find(([, one]) => one.isLikely?.(source));
  if (found) return found[0];
  // A folder of collections with nothing around it.
  if (has(/^(?:src\/)?content\/.*\.mdx?$|\.mdx$/)(source)) return 'astro';
  return fail(
    {},
    'It is not clear which tool this site is from.',
    `${mend} Plain Markdown needs no import: copy it into posts/.`,
  );
}
