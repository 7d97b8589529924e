import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import type { PlainPost } from './corpus.js';
import { type FileEntry, removeFolders, writeFiles } from './files.js';
import type { Trial } from './measure.js';
import { PHOTO_COUNT } from './trials.js';

const PEERS = join(POSTFOLD_ROOT, 'bench/peers');

const ELEVENTY_COMMAND = [process.execPath, 'node_modules/@11ty/eleventy/cmd.cjs', '--quiet', '--output=out'];
const HUGO_COMMAND = ['hugo', '--quiet', '--destination', 'out'];
const ANGULAR_COMMAND = [process.execPath, 'node_modules/@angular/cli/bin/ng.js', 'build'];

/** A site for another generator. */
interface PeerSite extends Pick<Trial, 'name' | 'command' | 'isSlow'> {
  /** The folder in `bench/peers` that has its layouts and config. */
  template: string;
  files: FileEntry[];
  /** The folder whose `node_modules` it uses. */
  packageRoot?: string;
}

function toMarkdownFiles(posts: PlainPost[], folder: string): FileEntry[] {
  return posts.map(({ markdown }, index) => [`${folder}/${index}.md`, markdown]);
}

function eleventySites(posts: PlainPost[], photos: FileEntry[]): PeerSite[] {
  return [
    {
      name: 'Eleventy',
      template: 'eleventy',
      files: toMarkdownFiles(posts, 'posts'),
      command: ELEVENTY_COMMAND,
    },
    {
      name: `Eleventy, ${PHOTO_COUNT} photos`,
      template: 'eleventy',
      files: photos,
      command: [...ELEVENTY_COMMAND, '--config=photos.config.js'],
    },
  ];
}

function hugoSites(posts: PlainPost[], photos: FileEntry[]): PeerSite[] {
  const isInstalled = spawnSync('hugo', ['version']).status === 0;
  if (!isInstalled) return [];
  return [
    { name: 'Hugo', template: 'hugo', files: toMarkdownFiles(posts, 'content/posts'), command: HUGO_COMMAND },
    {
      name: `Hugo, ${PHOTO_COUNT} photos`,
      template: 'hugo',
      files: photos.map(([path, content]) => [`content/${path}`, content]),
      command: [...HUGO_COMMAND, '--config', 'config.toml,photos.toml'],
      isSlow: true,
    },
  ];
}

/** Angular is given the Markdown already converted. */
function angularSite(posts: PlainPost[]): PeerSite {
  const bodies = posts.map(({ html }, index): FileEntry => [`public/${index}.json`, JSON.stringify(html)]);
  const ids = JSON.stringify(posts.map((_, index) => ({ id: String(index) })));
  return {
    name: 'Angular',
    template: 'angular',
    files: [...bodies, ['public/ids.json', ids]],
    command: ANGULAR_COMMAND,
    packageRoot: POSTFOLD_ROOT,
    isSlow: true,
  };
}

function setUpTrial(
  { name, template, files, command, isSlow, packageRoot = PEERS }: PeerSite,
  scratch: string,
): Trial {
  const cwd = join(scratch, name.toLowerCase().replace(/\W+/g, '-'));
  cpSync(join(PEERS, template), cwd, { recursive: true });
  symlinkSync(join(packageRoot, 'node_modules'), join(cwd, 'node_modules'));
  writeFiles(cwd, files);
  const before = (): void => {
    removeFolders(cwd, 'out', 'resources');
  };
  return { name, cwd, command, isSlow, before };
}

/** Each other generator builds the posts with a bare layout and syntax highlighting. */
export function peerTrials(posts: PlainPost[], photos: FileEntry[], scratch: string): Trial[] {
  if (!existsSync(join(PEERS, 'node_modules/@11ty/eleventy-img')))
    execSync('npm install --no-package-lock --no-audit --no-fund', { cwd: PEERS, stdio: 'ignore' });
  const sites = [...eleventySites(posts, photos), ...hugoSites(posts, photos), angularSite(posts)];
  return sites.map((site) => setUpTrial(site, scratch));
}
