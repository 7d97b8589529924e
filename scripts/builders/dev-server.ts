import type { DevServerBuilderOptions } from '@angular/build';
import type { BuilderContext, BuilderOutput } from '@angular-devkit/architect';
import { SERVER_READER, type ServerGlobals } from '../../src/model/guest.js';
import { showProgress } from '../cli/progress.js';
import { createReadReporter } from '../cli/report.js';
import { type DevServer, serveDev } from '../dev/dev.js';
import type { EditorOptions } from '../editor/access/origins.js';
import { resolveSettings } from '../pipeline/options.js';
import { createAppMiddleware, createServerReader } from '../serve/app-middleware.js';
import { readProxyRules } from '../serve/proxy-rules.js';
import { loadAngularBuild, loadArchitect } from './angular-packages.js';
import { type AppTarget, type JsonOptions, parseTarget, readAppTarget, reportFailure } from './app-target.js';

type Options = DevServerBuilderOptions & EditorOptions & { blogRoot?: string };

/** The blog's files stay in memory, so that no draft is left where a build would find it. */
async function startBlogServer(options: Options, app: AppTarget): Promise<DevServer> {
  const { editorPort, siteUrl, editorUrl, host = 'localhost', port = 4200 } = options;
  const settings = resolveSettings({ root: app.blogRoot, drafts: true, future: true }, showProgress());
  settings.builder = { host: app.host };
  const listening = { editorPort, siteUrl, editorUrl, host: '127.0.0.1', port: 0, app: { host, port } };
  const server = await serveDev(settings, listening, createReadReporter());
  if (server.internalCookie) (globalThis as ServerGlobals)[SERVER_READER] = createServerReader(server);
  return server;
}

async function* serveWithBlog(options: Options, context: BuilderContext): AsyncIterable<BuilderOutput> {
  let server: DevServer | undefined;
  try {
    const target = parseTarget(options.buildTarget, context);
    const app = await readAppTarget(target, options.blogRoot, context);
    const isProxied = await readProxyRules(context.workspaceRoot, options.proxyConfig);
    server = await startBlogServer(options, app);
    context.logger.info(server.editorNote);
    const correctedContext: BuilderContext = {
      ...context,
      getTargetOptions: async (name) => ({ ...app.corrections, ...(await context.getTargetOptions(name)) }),
    };
    const middleware = [createAppMiddleware(server, isProxied)];
    yield* loadAngularBuild().executeDevServerBuilder(options, correctedContext, { middleware });
  } catch (cause) {
    yield reportFailure(cause);
  } finally {
    await server?.close();
  }
}

export default loadArchitect().createBuilder<Options & JsonOptions>(serveWithBlog);
