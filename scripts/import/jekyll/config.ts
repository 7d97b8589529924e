import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Values } from '../foreign-site.js';
import { asItems, deepMerge, pick, pickText, readConfig, asRecord, asTexts } from '../source/data.js';
import { asTimeZone } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';

const DEFAULT_EXCLUDES = [
  'gemfiles',
  'Gemfile',
  'Gemfile.lock',
  'node_modules',
  'vendor/bundle',
  'vendor/cache',
  'vendor/gems',
  'vendor/ruby',
];

function createMatcher(patterns: string[]): (file: string) => boolean {
  const paths = patterns.map((pattern) => pattern.replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  // Ruby's `*` matches a slash too.
  const isMatch = picomatch(
    paths.map((path) => `{${path},${path}/**}`),
    { dot: true, bash: true },
  );
  return (file) =>
    paths.length > 0 && (isMatch(file) || paths.some((path) => file.startsWith(`${path}/`) || file === path));
}

/** What `_config.yml` says of files. */
export class JekyllConfig {
  readonly values: Values;
  /** The folder that holds the site. */
  readonly root: string;
  /** The folder that holds the collections, within the site. */
  readonly collectionsRoot: string;
  readonly permalinkStyle: string;
  readonly timeZone?: string;
  readonly collections: Record<string, Values>;
  readonly isExcluded: (path: string) => boolean;
  readonly isIncluded: (path: string) => boolean;

  constructor(readonly source: SourceFolder) {
    const values = readConfig(source, source.findFirst('_config.yml', '_config.yaml', '_config.toml'));
    this.values = values;
    this.root = posix.normalize(pickText(values, 'source') ?? '.');
    this.collectionsRoot = pickText(values, 'collections_dir') ?? '.';
    this.permalinkStyle = pickText(values, 'permalink') ?? 'date';
    this.timeZone = asTimeZone(pickText(values, 'timezone'));
    const named = Array.isArray(values.collections)
      ? asTexts(values.collections).map((name) => [name, {}] as const)
      : Object.entries(asRecord(values.collections));
    this.collections = Object.fromEntries(named.map(([name, options]) => [name, asRecord(options)]));
    this.isExcluded = createMatcher([...asTexts(values.exclude), ...DEFAULT_EXCLUDES]);
    this.isIncluded = createMatcher(asTexts(values.include));
  }

  hasPlugin(name: string): boolean {
    const gemfile = this.source.has('Gemfile') ? this.source.text('Gemfile').replace(/#.*/g, '') : '';
    const plugins = [...asTexts(this.values.plugins), ...asTexts(this.values.gems)];
    return plugins.includes(name) || gemfile.includes(name);
  }

  /** If two scopes set the same key, the scope with the longer path wins, and then the scope that has a type. */
  defaultsFor(path: string, type: string): Values {
    const matches = asItems(this.values.defaults).flatMap((entry) => {
      const scopePath = (pickText(entry, 'scope.path') ?? '').replace(/^\.?\/|^\.$/, '');
      const scopeType = pickText(entry, 'scope.type')?.replace(/^(post|page|draft)$/, '$1s');
      const matchesPath = scopePath.includes('*')
        ? picomatch.isMatch(path, [scopePath, `${scopePath}/**`])
        : path.startsWith(scopePath);
      const hasType = scopeType !== undefined;
      if (!matchesPath || (hasType && scopeType !== type)) return [];
      return { rank: scopePath.length * 2 + Number(hasType), values: pick(entry, 'values') };
    });
    return deepMerge(...matches.sort((a, b) => a.rank - b.rank).map(({ values }) => values));
  }
}
