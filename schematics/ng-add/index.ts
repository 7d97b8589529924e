import { posix } from 'node:path';
import { chain, type Rule, SchematicsException } from '@angular-devkit/schematics';
import { type ProjectDefinition, readWorkspace } from '@schematics/angular/utility';
import { settleDependency } from './dependency.js';
import { addConfigProject, addIgnoreRules, addStarterFiles, listCommands } from './files.js';
import { createInstallation, findBlogRoot } from './installation.js';
import { addProvider } from './provider.js';
import { checkRequirements } from './requirements.js';
import { addRoutes } from './routes.js';
import { addScripts } from './scripts.js';
import { addServer } from './server.js';
import { addTargets } from './targets.js';
import { removeWrapperOptions } from './wrapper.js';

interface Options {
  project?: string;
  path: string;
}

type Workspace = Awaited<ReturnType<typeof readWorkspace>>;

/** Nx calls its servers and end-to-end tests applications too. */
function isAngularApp({ extensions, targets }: ProjectDefinition): boolean {
  return (
    extensions['projectType'] === 'application' && /angular|analog/.test(targets.get('build')?.builder ?? '')
  );
}

function chooseProject({ projects }: Workspace, requestedName: string | undefined): string {
  if (requestedName !== undefined && projects.get(requestedName)?.extensions['projectType'] === 'application')
    return requestedName;
  const apps = [...projects].filter(([, project]) => isAngularApp(project));
  const appsWithBlog = apps.filter(([, project]) => findBlogRoot(project) !== undefined);
  const [first, second] = appsWithBlog.length > 0 ? appsWithBlog : apps;
  if (requestedName === undefined && first && !second) return first[0];
  const names = apps.map(([name]) => name).join(', ');
  throw new SchematicsException(`Name the app with --project. This workspace has: ${names || 'none'}.`);
}

const PATH_SEGMENT = /^[\p{L}\p{N}_-]+$/u;
/** Postfold's own files are served under these names. */
const RESERVED_FOLDERS = ['content', 'media', 'pagefind'];

function parseBlogPath(option: string): string {
  const path = option.replace(/^\/+|\/+$/g, '');
  const segments = path.split('/');
  const isReserved = RESERVED_FOLDERS.includes(segments[0] ?? '');
  if (isReserved || !segments.every((segment) => PATH_SEGMENT.test(segment)))
    throw new SchematicsException(
      `The blog can't be at "${option}". Give --path a name such as "blog" or "news"; content, media and pagefind are taken.`,
    );
  return path;
}

export function ngAdd(options: Options): Rule {
  return async (tree) => {
    const workspace = await readWorkspace(tree);
    const name = chooseProject(workspace, options.project);
    const app = createInstallation(tree, workspace, name, parseBlogPath(options.path));
    checkRequirements(tree, app);
    return chain([
      addRoutes(app),
      addProvider(app),
      addServer(app),
      removeWrapperOptions(app),
      addTargets(app),
      addStarterFiles(app),
      addConfigProject(app),
      addIgnoreRules(app),
      addScripts(app),
      settleDependency(app),
      (_, { logger }) => {
        for (const step of app.manualSteps) logger.warn(`${step}\n`);
        const { serve, build } = listCommands(app);
        logger.info(
          `Run "${serve}", and open /${app.path}. The posts are in ${posix.join(app.blogRoot, 'posts')}/.`,
        );
        logger.info(
          `"${build}" builds the app with the blog. Angular's own "build" target leaves the blog out.`,
        );
      },
    ]);
  };
}
