import type { SourceFolder } from '../source/source-folder.js';

/** A route with a parameter, as a framework makes it of a file's path. */
export interface DynamicRoute {
  /** Such as `/blog/:slug`. */
  pattern: string;
  /** Its code, which may name the content that it shows. */
  text: string;
}

const NO_POST =
  /\[(?:\.\.\.)?(?:page|num|tags?|categor\w+|authors?|series)\w*\]|(?:^|\/)(?:api|og|og-image|open-graph|tags?|categor(?:y|ies)|authors?|page)\/|\]\.(?!page\.)\w+\.[jt]sx?$|\/\w+\.(?!page\.)\w+\.[jt]s$|\.(?:server|spec)\./i;
export const BLOG_NAME = /^(?:_?blogs?|_?posts?|articles?|blog-?posts|writings?|essays|news)$/i;

export function dynamicRoutes(
  source: SourceFolder,
  folders: string[],
  toPath: (path: string) => string,
): DynamicRoute[] {
  return folders.flatMap((folder) =>
    source.filesUnder(folder).flatMap(([file, path]) => {
      if (!path.includes('[') || NO_POST.test(path) || !/\.(?:astro|[jt]sx?|analog|ag)$/.test(path))
        return [];
      const segments = toPath(path)
        .split('/')
        .filter((segment) => !/^\(.*\)$|^index$|^\[+(?:\.\.\.)?(?:lang|locale)\]+$/.test(segment));
      const pattern = segments
        .join('/')
        .replace(/\[+(?:\.\.\.)?(\w+)\]+/g, (_, name: string) =>
          /^(?:year|month|day)$/.test(name) ? `:${name}` : ':slug',
        );
      return pattern.includes(':slug')
        ? { pattern: `/${pattern.replace(/:slug\/:slug/, ':slug')}`, text: source.text(file) }
        : [];
    }),
  );
}

const lastWord = ({ pattern }: DynamicRoute): string =>
  pattern.split('/').findLast((segment) => segment !== '' && !segment.startsWith(':')) ?? '';

/** The route that names a folder's content, or has its name; for the blog, else the one that looks like a blog's. */
export function routeFor(name: string, isBlog: boolean, routes: DynamicRoute[]): string | undefined {
  const word = name.replace(/\W/g, '\\$&');
  const naming = routes.filter(({ text }) =>
    new RegExp(`(?:getCollection\\(|CollectionEntry<|subdirectory:)\\s*["'\`]${word}["'\`]`).test(text),
  );
  const hasName = (route: DynamicRoute): boolean =>
    lastWord(route).replace(/s$/, '') === name.replace(/^_|s$/g, '');
  const likely = isBlog
    ? (routes.find((route) => BLOG_NAME.test(lastWord(route))) ??
      (routes.length === 1 ? routes[0] : undefined))
    : undefined;
  return (naming.find(hasName) ?? naming[0] ?? routes.find(hasName) ?? likely)?.pattern;
}
