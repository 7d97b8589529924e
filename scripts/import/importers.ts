import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import type { ReadSite } from './foreign-site.js';
import type { SourceFolder } from './source/source-folder.js';
import { findWordPressExports } from './source/wordpress-files.js';

interface Importer {
  title: string;
  /** True if the source has the tool's config file, or something as certain. */
  isSure(source: SourceFolder): boolean;
  /** True if the source has the tool's usual folders. This is asked if no tool's config is found. */
  isLikely?(source: SourceFolder): boolean;
  load(): Promise<{ readSite: ReadSite }>;
}

const WIKI_LINK = /(?:^|\s)!?\[\[[^\s[\]][^[\]\n]*\]\]/m;

const MAX_FILES_READ = 200;
const TOOL_ALIASES = new Map([
  ['11ty', 'eleventy'],
  ['nextjs', 'next'],
  ['next.js', 'next'],
]);

function hasFile(source: SourceFolder, path: RegExp): boolean {
  return source.files.some((file) => path.test(file));
}

/** True if a file with such a path has this text near its start. */
function hasText(source: SourceFolder, path: RegExp, text: RegExp): boolean {
  const files = source.matching(path).slice(0, MAX_FILES_READ);
  return files.some((file) => text.test(source.readStart(file)));
}

function dependsOn(source: SourceFolder, packageName: string): boolean {
  return hasText(source, /^package\.json$/, new RegExp(`"${packageName}"\\s*:`));
}

/** Without its config, Quartz is known by its own code, or by wiki links in `content/` that no other tool claims. */
function looksLikeQuartz(source: SourceFolder): boolean {
  if (hasFile(source, /^quartz(?:\.layout\.ts$|\/)/)) return true;
  const hasOtherConfig = hasFile(source, /^(?:config\.\w+|package\.json|\.obsidian\/.*)$/);
  const hasOtherContent = hasFile(source, /\/_index\.md$|\.mdx$/);
  return !hasOtherConfig && !hasOtherContent && hasText(source, /^content\/.*\.md$/, WIKI_LINK);
}

async function loadVaultImporter({ isQuartz }: { isQuartz: boolean }): Promise<{ readSite: ReadSite }> {
  const { readVault } = await import('./obsidian/index.js');
  return { readSite: (source) => readVault(source, isQuartz) };
}

/** The importers, in the order in which they are tried. */
export const IMPORTERS = {
  wordpress: {
    title: 'WordPress',
    isSure: (source) => findWordPressExports(source).length > 0,
    load: () => import('./wordpress/index.js'),
  },
  quartz: {
    title: 'Quartz',
    isSure: (source) => hasFile(source, /^quartz\.config\./),
    isLikely: looksLikeQuartz,
    load: () => loadVaultImporter({ isQuartz: true }),
  },
  docusaurus: {
    title: 'Docusaurus',
    isSure: (source) => hasFile(source, /^docusaurus\.config\./),
    isLikely: (source) =>
      hasFile(source, /^blog\/authors\.yml$/) ||
      hasText(source, /^blog\/.*\.mdx?$/, /@theme\/|@site\/|\Wtruncate\W*(?:-->|\*\/)/),
    load: () => import('./docusaurus/index.js'),
  },
  astro: {
    title: 'Astro',
    isSure: (source) => hasFile(source, /^astro\.config\./),
    isLikely: (source) => hasFile(source, /^src\/content[./]config\.|\.astro$/),
    load: () => import('./astro/index.js'),
  },
  gatsby: {
    title: 'Gatsby',
    isSure: (source) => hasFile(source, /^gatsby-config\./),
    isLikely: (source) => dependsOn(source, 'gatsby'),
    load: () => import('./gatsby/index.js'),
  },
  next: {
    title: 'Next',
    isSure: (source) => hasFile(source, /^next\.config\./),
    isLikely: (source) => dependsOn(source, 'next'),
    load: () => import('./next/index.js'),
  },
  analog: {
    title: 'Analog',
    isSure: (source) =>
      hasText(source, /^(?:package\.json|vite\.config\.\w+)$/, /@analogjs\/(?:platform|content)/),
    isLikely: (source) => hasFile(source, /^src\/app\/pages\/.*\.page\.ts$|^src\/content\/[^/]+\.md$/),
    load: () => import('./analog/index.js'),
  },
  scully: {
    title: 'Scully',
    isSure: (source) => hasFile(source, /^scully\.(?:.*\.)?config\./),
    load: () => import('./scully/index.js'),
  },
  eleventy: {
    title: 'Eleventy',
    isSure: (source) => hasFile(source, /^(?:\.eleventy|eleventy\.config)\.[cm]?js$/),
    isLikely: (source) =>
      dependsOn(source, '@11ty/eleventy') || hasFile(source, /\.11tydata\.|^(?:src\/)?(\w+)\/\1\.json$/),
    load: () => import('./eleventy/index.js'),
  },
  zola: {
    title: 'Zola',
    isSure: (source) => hasText(source, /^(?:config|zola)\.toml$/, /^\s*base_url\s*=/m),
    load: () => import('./zola/index.js'),
  },
  hexo: {
    title: 'Hexo',
    isSure: (source) =>
      dependsOn(source, 'hexo') ||
      (hasFile(source, /^source\/_posts\//) && !hasText(source, /^_config\.yml$/, /^source:/m)),
    load: () => import('./hexo/index.js'),
  },
  hugo: {
    title: 'Hugo',
    isSure: (source) => hasFile(source, /^(?:hugo\.(?:toml|ya?ml|json)|config\/_default\/.*)$/),
    isLikely: (source) =>
      hasFile(source, /^content\//) &&
      (hasFile(source, /^config\.(?:toml|ya?ml|json)$|\/_index\.md$|^archetypes\//) ||
        hasText(source, /^content\/.*\.md$/, /\{\{[<%]|^\+\+\+/)),
    load: () => import('./hugo/index.js'),
  },
  jekyll: {
    title: 'Jekyll',
    isSure: (source) => hasFile(source, /^_config\.(?:ya?ml|toml)$/),
    isLikely: (source) => hasFile(source, /(?:^|\/)_posts\/.*\d{4}-\d/),
    load: () => import('./jekyll/index.js'),
  },
  obsidian: {
    title: 'Obsidian',
    isSure: () => false,
    isLikely: (source) => hasFile(source, /^\.obsidian\//) || hasText(source, /\.md$/, WIKI_LINK),
    load: () => loadVaultImporter({ isQuartz: false }),
  },
  html: {
    title: 'HTML',
    isSure: () => false,
    isLikely: (source) => hasFile(source, /\.x?html?$/i) && source.matching(/\.mdx?$/).length < 2,
    load: () => import('./html/index.js'),
  },
} satisfies Record<string, Importer>;

export type Tool = keyof typeof IMPORTERS;

/** Whether the source has the config or the folders of any tool. Plain HTML does not count. */
export function isSiteOfTool(source: SourceFolder): boolean {
  const importers: Importer[] = Object.values(IMPORTERS).filter((importer) => importer !== IMPORTERS.html);
  return importers.some((importer) => importer.isSure(source) || importer.isLikely?.(source));
}

const TOOLS = Object.keys(IMPORTERS) as Tool[];
const NAME_A_TOOL = `Name one with --from: ${TOOLS.toSorted().join(', ')}.`;

function findToolByName(from: string): Tool {
  const name = TOOL_ALIASES.get(from.toLowerCase()) ?? from.toLowerCase();
  const tool = TOOLS.find((candidate) => candidate === name);
  if (tool) return tool;
  return fail({}, `There is no importer for ${quote(from)}.`, didYouMean(closest(name, TOOLS), NAME_A_TOOL));
}

/** @param from the value of `--from`, which takes the place of any guess. */
export function detectTool(source: SourceFolder, from: string | undefined): Tool {
  if (from !== undefined) return findToolByName(from);
  const importers: Record<Tool, Importer> = IMPORTERS;
  const tool =
    TOOLS.find((name) => importers[name].isSure(source)) ??
    TOOLS.find((name) => importers[name].isLikely?.(source));
  if (tool) return tool;
  // Astro's importer can read a folder of collections with nothing around it.
  if (hasFile(source, /^(?:src\/)?content\/.*\.mdx?$|\.mdx$/)) return 'astro';
  return fail(
    {},
    'It is not clear which tool this site is from.',
    `${NAME_A_TOOL} Plain Markdown needs no import: copy it into posts/.`,
  );
}
