import { parseArgs } from 'node:util';
import { CONTENT_MARKER, GUEST_ASSETS } from '../../src/model/guest.js';
import { describeHostApp, type HostApp } from './host-app.js';
import { type Project, readAngularProjects, resolveOptions } from './projects.js';

const FLAGS = ['base-href', 'build-target', 'host', 'output-mode', 'output-path', 'port', 'proxy-config'];

function parseFlags(command: string[]): Record<string, string | undefined> {
  const options = Object.fromEntries(FLAGS.map((name) => [name, { type: 'string' } as const]));
  return parseArgs({
    args: command,
    options: { ...options, configuration: { type: 'string', short: 'c' } },
    strict: false,
  }).values as Record<string, string | undefined>;
}

function hasBlogAssets({ targets }: Project): boolean {
  const { options, configurations = {} } = targets.build ?? {};
  return [options, ...Object.values(configurations)].some((candidate) =>
    candidate?.assets?.some((asset) => typeof asset === 'object' && asset.input === GUEST_ASSETS),
  );
}

/**
 * Reads an app that does not use Postfold's builders, and is built and served by `postfold ng`.
 * @param command the arguments of `ng`, such as `['build', '-c', 'staging']`.
 */
export async function readWrappedApp(root: string, command: string[]): Promise<HostApp | undefined> {
  const projects = await readAngularProjects(root);
  const project = projects.find(hasBlogAssets);
  if (!project) return undefined;

  const flags = parseFlags(command);
  const { targets } = project;
  const serve = command[0] === 'serve' ? resolveOptions(targets.serve, flags.configuration) : undefined;
  const configuration = serve
    ? (flags['build-target'] ?? serve.buildTarget)?.split(':')[2]
    : flags.configuration;
  const build = resolveOptions(targets.build, configuration);
  const options = {
    ...build,
    baseHref: flags['base-href'] ?? build.baseHref,
    outputMode: flags['output-mode'] ?? build.outputMode,
    outputPath: flags['output-path'] ?? build.outputPath,
  };
  const builder = targets.build?.builder;
  return {
    ...(await describeHostApp(root, { ...project, workspaceRoot: root, builder, options })),
    wrapper: {
      needsContentMarker: build.fileReplacements?.some((file) => file.with === CONTENT_MARKER) ?? false,
      proxyConfig: flags['proxy-config'] ?? serve?.proxyConfig,
      devServer: serve && {
        host: flags.host ?? serve.host ?? 'localhost',
        port: Number(flags.port ?? serve.port ?? 4200),
      },
    },
  };
}
