/** Only 1,000 paths a month are free. Past this many, one wildcard is worth refilling the whole cache. */
const MOST_PATHS = 40;
/** CloudFront takes one wildcard a second. */
const MOST_WILDCARDS = 1;

/** Browsers encode other characters in more than one way, and `~` can't be named at all, so a wildcard stands for them. */
const nameable = (path: string): string => path.replace(/[^\w/.-].*/s, '*');

export function wholeSitePaths(basePath: string): string[] {
  return [nameable(`${basePath || '/'}*`)];
}

/** What to ask CloudFront to drop, for files at these paths of the output. */
export function invalidationPaths(files: string[], basePath: string): string[] {
  const paths = files.flatMap((file) => {
    const path = nameable(`${basePath}/${file}`);
    const folder = path.replace(/(?<=\/)index\.html$/, '');
    // Both what readers ask for and what the function makes of it.
    return [path, folder, folder.replace(/(?<=.)\/$/, '')];
  });
  const distinct = [...new Set(paths)].sort();
  const wildcards = distinct.filter((path) => path.endsWith('*'));
  if (distinct.length > MOST_PATHS || wildcards.length > MOST_WILDCARDS) return wholeSitePaths(basePath);
  return distinct.filter(
    (path) => !wildcards.some((wildcard) => path !== wildcard && path.startsWith(wildcard.slice(0, -1))),
  );
}
