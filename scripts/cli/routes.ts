import { byCodePoint } from '../disk/paths.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { type Session, withSession } from '../pipeline/session.js';
import { surveySite } from '../pipeline/survey.js';
import { hasCustomApp, prepareApp } from '../prerender/app.js';
import type { ownUrls } from '../prerender/render-job.js';
import { hasErrors, sortProblems } from '../problems/problem.js';
import type { Site } from '../site/site.js';
import { printJson, printProblems } from './report.js';

/** A longer URL does not widen the table's first column. */
const MAX_URL_WIDTH = 60;

interface Route {
  url: string;
  kind: string;
  language: string;
  source: string | null;
}

function listBlogRoutes(site: Site): Route[] {
  const postByUrl = new Map(site.posts.map((post) => [post.url, post]));
  const entries = site.urls.flatMap((url) => site.entry(url) ?? []);
  const pages = entries.map((entry) => ({
    url: entry.url,
    kind: entry.kind,
    language: entry.kind === 'post' ? entry.meta.language : entry.language,
    source: postByUrl.get(entry.url)?.file ?? null,
  }));
  const redirects = site.redirects.map(({ from, to, file }) => ({
    url: from,
    kind: 'redirect',
    language: (postByUrl.get(to.url)?.meta ?? to.locale).language,
    source: file ?? null,
  }));
  return [...pages, ...redirects];
}

async function listAppRoutes(session: Session, { config }: Site): Promise<Route[]> {
  if (!hasCustomApp(session.root) || config.host) return [];
  const app = await prepareApp(session);
  const urls = await session.threads.run<typeof ownUrls>('ownUrls', app.folder);
  return urls.map((url) => ({
    url,
    kind: 'app',
    language: config.site.language,
    source: 'src/app/app.routes.ts',
  }));
}

/** Of two routes with the same URL, the later one is kept. */
function sortDistinct(routes: Route[]): Route[] {
  const byUrl = new Map(routes.map((route) => [route.url, route]));
  return [...byUrl.values()].sort((a, b) => byCodePoint(a.url, b.url));
}

function formatTable(routes: Route[]): string {
  const longestUrl = routes.reduce((longest, { url }) => Math.max(longest, url.length), 0);
  const width = Math.min(longestUrl, MAX_URL_WIDTH);
  const rows = routes.map(({ url, kind, language, source }) =>
    `${url.padEnd(width)}  ${language}  ${kind.padEnd(8)}  ${source ?? ''}`.trimEnd(),
  );
  return rows.join('\n');
}

export function run(options: BuildOptions & { json?: boolean }): Promise<boolean> {
  return withSession(resolveSettings(options), async (session) => {
    const { site, problems } = await surveySite(session);
    const appRoutes = await listAppRoutes(session, site);
    const routes = sortDistinct([...listBlogRoutes(site), ...appRoutes]);
    if (options.json) printJson(routes);
    else console.log(formatTable(routes));
    printProblems(sortProblems(problems));
    return session.strict ? problems.length === 0 : !hasErrors(problems);
  });
}
