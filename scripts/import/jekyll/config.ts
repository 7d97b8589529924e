import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Values } from '../foreign-site.js';
import { itemsOf, deepMerge, pick, pickText, readConfig, recordOf, textsOf } from '../source/data.js';
import { validTimeZone } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';

const USUALLY_EXCLUDED = [
  'gemfiles',
  'Gemfile',
  'Gemfile.lock',
  'node_modules',
  'vendor/bundle',
  'vendor/cache',
  'vendor/gems',
  'vendor/ruby',
];

function matcher(patterns: string[]): (file: string) => boolean {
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
  /** The folder that holds the site, and the one that holds its collections. */
  readonly top: string;
  readonly collectionsTop: string;
  readonly style: string;
  readonly timeZone?: string;
  readonly collections: Record<string, Values>;
  readonly isExcluded: (path: string) => boolean;
  readonly isIncluded: (path: string) => boolean;

  constructor(readonly source: SourceFolder) {
    const values = (this.values = readConfig(
      source,
      source.findFirst('_config.yml', '_config.yaml', '_config.toml'),
    ));
    this.top = posix.normalize(pickText(values, 'source') ?? '.');
    this.collectionsTop = pickText(values, 'collections_dir') ?? '.';
    this.style = pickText(values, 'permalink') ?? 'date';
    this.timeZone = validTimeZone(pickText(values, 'timezone'));
    const named = Array.isArray(values.collections)
      ? textsOf(values.collections).map((name) => [name, {}] as const)
      : Object.entries(recordOf(values.collections));
    this.collections = Object.fromEntries(named.map(([name, options]) => [name, recordOf(options)]));
    this.isExcluded = matcher([...textsOf(values.exclude), ...USUALLY_EXCLUDED]);
    this.isIncluded = matcher(textsOf(values.include));
  }

  hasPlugin(name: string): boolean {
    const gemfile = this.source.has('Gemfile') ? this.source.text('Gemfile').replace(/#.*/g, '') : '';
    return (
      [...textsOf(this.values.plugins), ...textsOf(this.values.gems)].includes(name) || gemfile.includes(name)
    );
  }

  /** Of two that set one key, the one with the longer path wins, and then the one with a type. */
  defaultsFor(path: string, type: string): Values {
    const sets = itemsOf(this.values.defaults).flatMap((set) => {
      const scope = (pickText(set, 'scope.path') ?? '').replace(/^\.?\/|^\.$/, '');
      const kind = pickText(set, 'scope.type')?.replace(/^(post|page|draft)$/, '$1s');
      const isWithin = scope.includes('*')
        ? picomatch.isMatch(path, [scope, `${scope}/**`])
        : path.startsWith(scope);
      return isWithin && (kind ?? type) === type
        ? { rank: scope.length * 2 + Number(kind !== undefined), values: pick(set, 'values') }
        : [];
    });
    return deepMerge(...sets.sort((a, b) => a.rank - b.rank).map(({ values }) => values));
  }
}
