import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { type PlainPost, seededRandom, writeFiles } from './corpus.js';
import type { Trial } from './measure.js';

export const PHOTO_COUNT = 20;
const CARDS = 100;

export const postfoldCommand = (...parameters: string[]): string[] => [
  process.execPath,
  join(POSTFOLD_ROOT, 'bin/postfold.js'),
  ...parameters,
];

function cold(name: string, cwd: string, command: string): Trial {
  const before = (): void => {
    for (const folder of ['dist', '.postfold']) rmSync(join(cwd, folder), { recursive: true, force: true });
  };
  return { name, cwd, before, command: postfoldCommand(command) };
}

/** @param edited the file, from the root, of the post whose text changes. */
export function buildTrials(root: string, edited: string, scratch: string): Trial[] {
  const copy = (name: string, config?: object): string => {
    const cwd = join(scratch, name);
    cpSync(join(root, 'posts'), join(cwd, 'posts'), { recursive: true });
    if (config) writeFiles(cwd, [['postfold.config.json', JSON.stringify(config)]]);
    return cwd;
  };
  let edits = 0;
  const afterEdit = (name: string, cwd: string): Trial => ({
    name,
    cwd,
    command: postfoldCommand('build'),
    before: () => {
      appendFileSync(join(cwd, edited), `\nEdit ${++edits}.\n`);
    },
  });
  return [
    cold('content, empty cache', copy('content'), 'content'),
    cold('build, empty cache', copy('cold'), 'build'),
    { name: 'build, nothing changed', cwd: copy('unchanged'), command: postfoldCommand('build') },
    afterEdit('build, one post changed, no search', copy('edit', { search: false })),
    afterEdit('build, one post changed', copy('edit-search')),
  ];
}

/** The plain posts once and ten times over, so that the two differ in nothing but their number. */
export function scaleTrials(posts: PlainPost[], scratch: string): Trial[] {
  return [1, 10].map((times) => {
    const cwd = join(scratch, `times-${times}`);
    for (let round = 0; round < times; round++)
      writeFiles(
        cwd,
        posts.map(({ markdown }, index) => [`posts/${round}/post-${index}.md`, markdown]),
      );
    return { ...cold(`build, empty cache, plain posts × ${times}`, cwd, 'build'), isSlow: times > 1 };
  });
}

const post = (index: number, body: string): [string, string] => [
  `posts/${index}/index.md`,
  `---\ntitle: The title of post number ${index}\ndate: 2024-01-15\n---\n${body}\n`,
];

/** Posts with a photo of 12 megapixels each. Past the first few they differ only in bytes after the picture's end. */
export async function photoPosts(count: number): Promise<[string, string | Uint8Array][]> {
  const random = seededRandom();
  const photos: Buffer[] = [];
  const files: [string, string | Uint8Array][] = [];
  for (let index = 0; index < count; index++) {
    const noise = (): Uint8Array => Uint8Array.from({ length: 200 * 150 * 3 }, () => random() * 256);
    const photo = (photos[index % PHOTO_COUNT] ??= await sharp(noise(), {
      raw: { width: 200, height: 150, channels: 3 },
    })
      .resize(4000)
      .jpeg()
      .toBuffer());
    files.push(post(index, '![A photo](photo.jpg)'), [
      `posts/${index}/photo.jpg`,
      Buffer.concat([photo, Buffer.from(String(index))]),
    ]);
  }
  return files;
}

export function pictureTrials(photos: [string, string | Uint8Array][], scratch: string): Trial[] {
  const ofPhotos = join(scratch, 'photos');
  const ofCards = join(scratch, 'cards');
  writeFiles(ofPhotos, photos);
  writeFiles(ofCards, [
    ...Array.from({ length: CARDS }, (_, index) => post(index, 'Text.')),
    ['postfold.config.json', '{ "images": { "socialCards": true } }'],
  ]);
  return [
    cold(`content, ${PHOTO_COUNT} photos`, ofPhotos, 'content'),
    cold(`content, ${CARDS} social cards`, ofCards, 'content'),
  ];
}
