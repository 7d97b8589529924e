import { chain, type Rule, SchematicsException } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { addBuildOptions, hasBlog } from './build-options.js';
import { addIgnoreRules, addScripts, addStarterFiles } from './files.js';
import type { Installation } from './installation.js';
import { addProvider } from './provider.js';
import { addRoutes } from './routes.js';
import { addServer } from './server.js';

interface Options {
  project?: string;
  path: string;
}

type Workspace = Awaited<ReturnType<typeof readWorkspace>>;

function chooseProject({ projects }: Workspace, requestedName: string | undefined): string {
  const apps = [...projects].filter(([, { extensions }]) => extensions['projectType'] === 'application');
  const names = apps.map(([name]) => name);
  const appWithBlog = apps.find(([, project]) => hasBlog(project))?.[0];
  const name = requestedName ?? appWithBlog ?? (names.length === 1 ? names[0] : undefined);
  if (name === undefined || !names.includes(name))
    throw new SchematicsException(
      `Name the app with --project. This workspace has: ${names.join(', ') || 'none'}.`,
    );
  if (appWithBlog !== undefined && appWithBlog !== name)
    throw new SchematicsException(
      `"${appWithBlog}" has the blog already, and a workspace can have only one.`,
    );
  return name;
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
    const { root = '', sourceRoot = `${root}/src`, targets } = workspace.projects.get(name) ?? {};
    const build = targets?.get('build');
    if (!build) throw new SchematicsException(`"${name}" has no build target.`);
    const app: Installation = {
      name,
      sourceRoot,
      path: parseBlogPath(options.path),
      buildOptions: { ...build.configurations?.['production'], ...build.options },
      otherProjects: [...workspace.projects.keys()].filter((other) => other !== name),
      manualSteps: [],
    };
    return chain([
      addRoutes(app),
      addProvider(app),
      addServer(app),
      addBuildOptions(app),
      addStarterFiles(app),
      addIgnoreRules(),
      addScripts(app),
      (_, { logger }) => {
        for (const step of app.manualSteps) logger.warn(`${step}\n`);
        logger.info(`Run "npm start", and open /${app.path}. The posts are in posts/.`);
      },
    ]);
  };
}
