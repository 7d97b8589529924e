/** Only 1,000 paths a month are free. Past this many, one wildcard is worth refilling the whole cache. */
const MAX_PATHS = 40;
/** CloudFront takes one wildcard a second. */
const MAX_WILDCARDS = 1;

/** Browsers encode most characters in more than one way, and `~` can't be named at all, so a wildcard stands for them. */
function cutAtUnsafeCharacter(path: string): string {
  return path.replace(/[^\w/.-].*/s, '*');
}

export function wholeSitePaths(basePath: string): string[] {
  return [cutAtUnsafeCharacter(`${basePath || '/'}*`)];
}

/** What to ask CloudFront to drop, for files at these paths of the output. */
export function invalidationPaths(files: string[], basePath: string): string[] {
  const paths = files.flatMap((file) => {
    const path = cutAtUnsafeCharacter(`${basePath}/${file}`);
    const folder = path.replace(/(?<=\/)index\.html$/, '');
    // Both the URLs that readers ask for and the path that the CloudFront Function rewrites them to are invalidated.
    return [path, folder, folder.replace(/(?<=.)\/$/, '')];
  });
  const distinct = [...new Set(paths)].sort();
  const wildcards = distinct.filter((path) => path.endsWith('*'));
  if (distinct.length > MAX_PATHS || wildcards.length > MAX_WILDCARDS) return wholeSitePaths(basePath);
  const isCoveredByWildcard = (path: string): boolean =>
    wildcards.some((wildcard) => path !== wildcard && path.startsWith(wildcard.slice(0, -1)));
  return distinct.filter((path) => !isCoveredByWildcard(path));
}
