import type { Problem } from '../../problems/problem.js';
import type { ForeignSite } from '../foreign-site.js';
import { asItems, pick, pickText, readConfig, readData, asRecord, asTexts } from '../source/data.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt } from '../source/urls.js';

/** The settings of the tool that made a site of the notes. */
export interface Publisher {
  /** The folder that holds the notes. */
  root: string;
  ignoredPatterns: string[];
  /** True if only notes that say `publish: true` were published. */
  requiresPublishFlag: boolean;
  toUrl(path: string): string;
  settings: Partial<ForeignSite>;
}

const QUARTZ_FEED_LIMIT = 10;

function quartzUrl(path: string, isVersion5: boolean): string {
  let slug = path
    .replace(/\s/g, '-')
    .replaceAll('&', '-and-')
    .replaceAll('%', '-percent')
    .replace(/[?#]/g, '');
  if (isVersion5) slug = slug.replace(/[<>:"|*]/g, '').toLowerCase();
  return cleanPath(slug.replace(/(?<=^|\/)_?index$/, ''));
}

/** Quartz 5 has its config in YAML and its URLs in lower case. Earlier versions have their config in TypeScript. */
export function readQuartzConfig(source: SourceFolder, problems: Problem[]): Publisher {
  const yamlFile = source.findFirst('quartz.config.yaml', 'quartz.config.default.yaml');
  const isVersion5 = yamlFile !== undefined;
  const script = new Literals(source, isVersion5 ? [] : source.matching(/^quartz\.config\.ts$/), problems);
  const yaml = readConfig(source, yamlFile);
  const options = asRecord(yaml.configuration ?? script.value('configuration'));
  const yamlPlugins = asItems(yaml.plugins)
    .filter((plugin) => pick(plugin, 'enabled') !== false)
    .flatMap((plugin) => asTexts(pick(plugin, 'source')));
  const plugins = [...script.calls.map(({ name }) => name), ...yamlPlugins].join(' ');
  const toUrl = (path: string): string => quartzUrl(path, isVersion5);
  const host = pickText(options, 'baseUrl')?.replace(/^https?:\/\//, '');
  return {
    toUrl,
    root: source.filesUnder('content').length > 0 ? 'content' : '.',
    ignoredPatterns: asTexts(options.ignorePatterns),
    requiresPublishFlag: /explicit-?publish/i.test(plugins),
    settings: {
      title: pickText(options, 'pageTitle'),
      address: host && `https://${host}`,
      language: pickText(options, 'locale'),
      markdown: { highlights: true, smartQuotes: true, breaks: /hard-?line-?breaks/i.test(plugins) },
      feeds: [feedAt('/index.xml')],
      feedLimit: Number(script.value('rssLimit')) || QUARTZ_FEED_LIMIT,
      termUrls: (taxonomy, term) => (taxonomy === 'tags' ? { page: toUrl(`tags/${term}`) } : undefined),
    },
  };
}

/** A plain vault gets the addresses of Obsidian Publish. */
export function readObsidianConfig(source: SourceFolder, problems: Problem[]): Publisher {
  const read = (name: string): unknown => readData(source, source.find(`.obsidian/${name}.json`), problems);
  const app = read('app');
  const ignored = [
    pick(app, 'userIgnoreFilters'),
    pick(read('templates'), 'folder'),
    pick(read('publish'), 'excluded'),
  ];
  return {
    root: '.',
    ignoredPatterns: ignored.flatMap(asTexts),
    requiresPublishFlag: false,
    toUrl: (path) => cleanPath(path.replaceAll(' ', '+').replace(/^index$/, '')),
    settings: { markdown: { highlights: true, breaks: pick(app, 'strictLineBreaks') !== true } },
  };
}
