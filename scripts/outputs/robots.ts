import { looksLikeFile, tidyUrl } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { feature } from '../config/schema/values.js';
import { placeOfKey } from '../config/validate.js';
import { type Problem, warning } from '../problems/problem.js';
import { fileAddress, fileHref } from '../site/addresses.js';
import { EXCLUDE_OPTION } from './exclusion.js';
import { defineOutput } from './output.js';
import { sitemapOptions } from './sitemap.js';

/** A rule matches every address that starts with it, so `/a` alone would block `/about` too. */
function disallowPatterns(path: string, config: Config): string[] {
  const href = fileHref(tidyUrl(path).replace(/\*+/g, '*'), config);
  if (/[*/]$/.test(href)) return [href.replace(/\*$/, '')];
  const patterns = [`${href}$`, `${href}/`, `${href}?`];
  if (config.markdown.source && !looksLikeFile(href)) patterns.push(`${href}.md$`);
  return patterns;
}

function basePathWarning({ basePath, source }: Config): Problem {
  return warning(
    placeOfKey(source, ['robots', 'exclude']),
    `Crawlers read only the robots.txt at the top of a host, so they never see ${basePath}/robots.txt.`,
    'Copy its rules into that one, or mark the posts "hidden: true".',
  );
}

function renderRobots(exclude: string[], config: Config): string {
  const rules = exclude
    .flatMap((path) => disallowPatterns(path, config))
    .map((pattern) => `Disallow: ${pattern}`);
  const lines = ['User-agent: *', ...(rules.length > 0 ? rules : ['Allow: /'])];
  if (sitemapOptions(config) && config.origin)
    lines.push('', `Sitemap: ${fileAddress('/sitemap.xml', config)}`);
  return `${lines.join('\n')}\n`;
}

const PATH = 'robots.txt';

export const robots = defineOutput({
  name: PATH,
  group: 'site',
  rootFiles: [PATH],
  settings: {
    /** Writes `robots.txt`, which disallows what `exclude` names. On by default. */
    robots: feature(EXCLUDE_OPTION, true),
  },
  files({ config }, { robots: options }, problems) {
    if (!options) return [];
    if (options.exclude.length > 0 && config.basePath !== '') problems.push(basePathWarning(config));
    return [{ path: PATH, make: () => renderRobots(options.exclude, config) }];
  },
});
