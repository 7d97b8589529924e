import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { type PlainPost, writeFiles } from './corpus.js';
import type { Trial } from './measure.js';
import { PHOTO_COUNT } from './trials.js';

const PEERS = join(POSTFOLD_ROOT, 'bench/peers');

/** Each peer with a bare layout and highlighting. Angular is given the Markdown already converted. */
export function peerTrials(
  posts: PlainPost[],
  photos: [string, string | Uint8Array][],
  scratch: string,
): Trial[] {
  if (!existsSync(join(PEERS, 'node_modules/@11ty/eleventy-img')))
    execSync('npm install --no-package-lock --no-audit --no-fund', { cwd: PEERS, stdio: 'ignore' });
  const peer = (
    name: string,
    packages: string,
    files: [string, string | Uint8Array][],
    command: string[],
  ): Trial => {
    const cwd = join(scratch, name.toLowerCase().replace(/\W+/g, '-'));
    cpSync(join(PEERS, name.toLowerCase().replace(/,.*/, '')), cwd, { recursive: true });
    symlinkSync(join(packages, 'node_modules'), join(cwd, 'node_modules'));
    writeFiles(cwd, files);
    return {
      name,
      cwd,
      command,
      before: () => {
        for (const made of ['out', 'resources']) rmSync(join(cwd, made), { recursive: true, force: true });
      },
    };
  };
  const markdownIn = (folder: string): [string, string][] =>
    posts.map(({ markdown }, index) => [`${folder}/${index}.md`, markdown]);
  const converted = posts.map(({ html }, index): [string, string] => [
    `public/${index}.json`,
    JSON.stringify(html),
  ]);
  const ids = JSON.stringify(posts.map((_, index) => ({ id: String(index) })));
  const eleventy = [process.execPath, 'node_modules/@11ty/eleventy/cmd.cjs', '--quiet', '--output=out'];
  const hugo = ['hugo', '--quiet', '--destination', 'out'];
  const withPhotos = `${PHOTO_COUNT} photos`;
  return [
    peer('Eleventy', PEERS, markdownIn('posts'), eleventy),
    peer(`Eleventy, ${withPhotos}`, PEERS, photos, [...eleventy, '--config=photos.config.js']),
    ...(spawnSync('hugo', ['version']).status === 0
      ? [
          peer('Hugo', PEERS, markdownIn('content/posts'), hugo),
          {
            isSlow: true,
            ...peer(
              `Hugo, ${withPhotos}`,
              PEERS,
              photos.map(([path, content]) => [`content/${path}`, content]),
              [...hugo, '--config', 'config.toml,photos.toml'],
            ),
          },
        ]
      : []),
    {
      ...peer(
        'Angular',
        POSTFOLD_ROOT,
        [...converted, ['public/ids.json', ids]],
        [process.execPath, 'node_modules/@angular/cli/bin/ng.js', 'build'],
      ),
      isSlow: true,
    },
  ];
}
