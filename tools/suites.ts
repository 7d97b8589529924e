import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { compileEditorIfStale } from '../scripts/editor/editor-app.js';
import { resolveSettings } from '../scripts/pipeline/options.js';
import { prepareApp } from '../scripts/prerender/app.js';
import { findBrowser } from './find-browser.js';
import { findProgram, type Program } from './find-program.js';

export interface Suite {
  /** Whether a spec belongs to it, by the spec's path. */
  includes(path: string): boolean;
  /** Its spec files may run side by side, one on each core. */
  isParallel: boolean;
  /** Finds or compiles what it needs, and gives the environment variables that tell its specs where that is. */
  prepare(): Record<string, string> | Promise<Record<string, string>>;
}

const MINIO: Program = {
  title: 'MinIO',
  variable: 'MINIO_BIN',
  names: ['minio'],
  install: "Install it (conda-forge's package is minio-server)",
};

const FIREFOX: Program = {
  title: 'Firefox',
  variable: 'FIREFOX_BIN',
  names: ['firefox', 'firefox-esr'],
  usualPlaces: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
  install: 'Install it (on Debian: sudo apt-get install firefox-esr)',
};

const GIT: Program = {
  title: 'Git',
  variable: 'GIT_BIN',
  names: ['git'],
  install: 'Install it (on Debian: sudo apt-get install git)',
};

const NODE_24: Program = {
  title: 'Node 24',
  variable: 'NODE24_BIN',
  names: ['node24'],
  install: "Install it (conda-forge's package is nodejs=24)",
};

/** Angular 22 needs a newer Node than Postfold does. */
const newerNode = (): string =>
  parseInt(process.versions.node) >= 24 ? process.execPath : findProgram(NODE_24);

const inFolder =
  (folder: string) =>
  (path: string): boolean =>
    path.startsWith(`${folder}/`);

/** A spec beside its code runs in memory, unless its name says otherwise. Those of `src/app` need Karma. */
function isUnitSpec(path: string): boolean {
  return !/^(?:e2e|src\/app)\/|\.integration\.spec\.ts$/.test(path);
}

/** This spec takes over a minute, so only the suite `store` runs it. */
const LONG_DEPLOY_SPEC = 'scripts/deploy/deploy.integration.spec.ts';

async function prepareAppAndBrowser(): Promise<Record<string, string>> {
  await prepareApp(resolveSettings({ root: POSTFOLD_ROOT }));
  return { CHROME_BIN: await findBrowser() };
}

/** `npm test` runs `main`, which needs only Node and Chrome. `npm run test:NAME` runs another. */
export const SUITES: Record<string, Suite> = {
  unit: { includes: isUnitSpec, isParallel: true, prepare: () => ({}) },
  main: {
    // Each folder inside `e2e` has a suite of its own.
    includes: (path) => !/^e2e\/[^/]+\//.test(path) && path !== LONG_DEPLOY_SPEC,
    isParallel: true,
    prepare: prepareAppAndBrowser,
  },
  site: { includes: inFolder('e2e/site'), isParallel: true, prepare: prepareAppAndBrowser },
  store: {
    includes: inFolder('scripts/deploy'),
    isParallel: false,
    prepare: () => ({ POSTFOLD_MINIO: findProgram(MINIO) }),
  },
  apps: {
    includes: inFolder('e2e/apps'),
    isParallel: false,
    prepare: async () => ({ CHROME_BIN: await findBrowser(), NODE24_BIN: newerNode() }),
  },
  editor: {
    includes: inFolder('e2e/editor'),
    isParallel: false,
    async prepare() {
      await compileEditorIfStale();
      return { CHROME_BIN: await findBrowser(), GIT_BIN: findProgram(GIT) };
    },
  },
  firefox: {
    includes: inFolder('e2e/firefox'),
    isParallel: false,
    async prepare() {
      await compileEditorIfStale();
      return { FIREFOX_BIN: findProgram(FIREFOX) };
    },
  },
};
