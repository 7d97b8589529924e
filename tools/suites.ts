import { compileEditorIfStale } from '../scripts/editor/editor-app.js';
import { findBrowser } from './find-browser.js';
import { findProgram, type Program } from './find-program.js';

export interface Suite {
  /** Where its Jasmine specs are. A folder inside one of the main suite's is left out of that suite. */
  folders: string[];
  /** The main suite runs these specs too. */
  isShared?: boolean;
  /** Where its Karma specs are. */
  components?: string;
  /** Finds or compiles what it needs, and gives the variables by which its specs learn of them. */
  environment(): Record<string, string> | Promise<Record<string, string>>;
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

/** `npm test` runs `main`, which needs only Node and Chrome. `npm run test:NAME` runs another. */
export const SUITES: Record<string, Suite> = {
  main: {
    folders: ['scripts', 'schematics', 'src/model', 'src/editor', 'infra', 'tools', 'e2e'],
    components: 'src/app',
    environment: async () => ({ CHROME_BIN: await findBrowser() }),
  },
  store: {
    folders: ['scripts/deploy'],
    isShared: true,
    environment: () => ({ POSTFOLD_MINIO: findProgram(MINIO) }),
  },
  apps: {
    folders: ['e2e/apps'],
    environment: async () => ({ CHROME_BIN: await findBrowser(), NODE24_BIN: newerNode() }),
  },
  editor: {
    folders: ['e2e/editor'],
    async environment() {
      await compileEditorIfStale();
      return { CHROME_BIN: await findBrowser(), GIT_BIN: findProgram(GIT) };
    },
  },
  firefox: {
    folders: ['e2e/firefox'],
    async environment() {
      await compileEditorIfStale();
      return { FIREFOX_BIN: findProgram(FIREFOX) };
    },
  },
};
