import { byCodePoint } from '../disk/paths.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { surveySite } from '../pipeline/survey.js';
import { hasCustomApp, prepareApp } from '../prerender/app.js';
import type { ownUrls } from '../prerender/render-job.js';
import { hasErrors, sortProblems } from '../problems/problem.js';
import { printJson, printProblems } from './report.js';

export function run(options: BuildOptions & { json?: boolean }): Promise<boolean> {
  return withSession(resolveSettings(options), async (session) => {
    const { site, problems } = await surveySite(session);
    const { posts, redirects, config } = site;
    const postAt = new Map(posts.map((post) => [post.url, post]));
    const ofApp =
      hasCustomApp(session.root) && !config.host
        ? await session.threads.run<typeof ownUrls>('ownUrls', (await prepareApp(session)).folder)
        : [];
    const all = [
      ...site.urls
        .flatMap((url) => site.entry(url) ?? [])
        .map((entry) => ({
          url: entry.url,
          kind: entry.kind,
          language: entry.kind === 'post' ? entry.meta.language : entry.language,
          source: postAt.get(entry.url)?.file ?? null,
        })),
      ...redirects.map(({ from, to, file }) => ({
        url: from,
        kind: 'redirect',
        language: (postAt.get(to.url)?.meta ?? to.locale).language,
        source: file ?? null,
      })),
      ...ofApp.map((url) => ({
        url,
        kind: 'app',
        language: config.site.language,
        source: 'src/app/app.routes.ts',
      })),
    ];
    const routes = [...new Map(all.map((route) => [route.url, route])).values()].sort((a, b) =>
      byCodePoint(a.url, b.url),
    );
    const width = routes.reduce((widest, { url }) => Math.max(widest, Math.min(url.length, 60)), 0);
    if (options.json) printJson(routes);
    else
      console.log(
        routes
          .map(({ url, kind, language, source }) =>
            `${url.padEnd(width)}  ${language}  ${kind.padEnd(8)}  ${source ?? ''}`.trimEnd(),
          )
          .join('\n'),
      );
    printProblems(sortProblems(problems));
    return session.strict ? problems.length === 0 : !hasErrors(problems);
  });
}
