import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { createSeededRandom, type PlainPost } from './corpus.js';
import { type FileEntry, removeFolders, writeFiles } from './files.js';
import type { Trial } from './measure.js';

export const PHOTO_COUNT = 20;
const CARD_COUNT = 100;

export const postfoldCommand = (...parameters: string[]): string[] => [
  process.execPath,
  join(POSTFOLD_ROOT, 'bin/postfold.js'),
  ...parameters,
];

function emptyCacheTrial(name: string, cwd: string, command: string): Trial {
  const before = (): void => {
    removeFolders(cwd, 'dist', '.postfold');
  };
  return { name, cwd, before, command: postfoldCommand(command) };
}

/** @param editedFile is the path from the root of the post whose text is changed. */
export function buildTrials(root: string, editedFile: string, scratch: string): Trial[] {
  const copySite = (name: string, config?: object): string => {
    const cwd = join(scratch, name);
    cpSync(join(root, 'posts'), join(cwd, 'posts'), { recursive: true });
    if (config) writeFiles(cwd, [['postfold.config.json', JSON.stringify(config)]]);
    return cwd;
  };
  let edits = 0;
  const editTrial = (name: string, cwd: string): Trial => ({
    name,
    cwd,
    command: postfoldCommand('build'),
    before: () => {
      edits++;
      appendFileSync(join(cwd, editedFile), `\nEdit ${edits}.\n`);
    },
  });
  return [
    emptyCacheTrial('content, empty cache', copySite('content'), 'content'),
    emptyCacheTrial('build, empty cache', copySite('cold'), 'build'),
    { name: 'build, nothing changed', cwd: copySite('unchanged'), command: postfoldCommand('build') },
    editTrial('build, one post changed, no search', copySite('edit', { search: false })),
    editTrial('build, one post changed', copySite('edit-search')),
  ];
}

/** The plain posts once and ten times over, so that the two differ in nothing but their number. */
export function scaleTrials(posts: PlainPost[], scratch: string): Trial[] {
  return [1, 10].map((times) => {
    const cwd = join(scratch, `times-${times}`);
    for (let copy = 0; copy < times; copy++) {
      const files = posts.map(({ markdown }, index): FileEntry => [
        `posts/${copy}/post-${index}.md`,
        markdown,
      ]);
      writeFiles(cwd, files);
    }
    return {
      ...emptyCacheTrial(`build, empty cache, plain posts × ${times}`, cwd, 'build'),
      isSlow: times > 1,
    };
  });
}

const createPost = (index: number, body: string): FileEntry => [
  `posts/${index}/index.md`,
  `---\ntitle: The title of post number ${index}\ndate: 2024-01-15\n---\n${body}\n`,
];

/** A JPEG of 12 megapixels, enlarged from noise. */
function createPhoto(random: () => number): Promise<Buffer> {
  const raw = { width: 200, height: 150, channels: 3 } as const;
  const noise = Uint8Array.from({ length: raw.width * raw.height * raw.channels }, () => random() * 256);
  return sharp(noise, { raw }).resize(4000).jpeg().toBuffer();
}

/** Posts with one photo each. After the first few, the photos differ only in bytes that follow the picture's end. */
export async function createPhotoPosts(count: number): Promise<FileEntry[]> {
  const random = createSeededRandom();
  const photos: Buffer[] = [];
  const files: FileEntry[] = [];
  for (let index = 0; index < count; index++) {
    const photo = photos[index % PHOTO_COUNT] ?? (await createPhoto(random));
    photos[index % PHOTO_COUNT] = photo;
    const uniquePhoto = Buffer.concat([photo, Buffer.from(String(index))]);
    files.push(createPost(index, '![A photo](photo.jpg)'), [`posts/${index}/photo.jpg`, uniquePhoto]);
  }
  return files;
}

export function pictureTrials(photos: FileEntry[], scratch: string): Trial[] {
  const photoSite = join(scratch, 'photos');
  const cardSite = join(scratch, 'cards');
  writeFiles(photoSite, photos);
  writeFiles(cardSite, [
    ...Array.from({ length: CARD_COUNT }, (_, index) => createPost(index, 'Text.')),
    ['postfold.config.json', '{ "images": { "socialCards": true } }'],
  ]);
  return [
    emptyCacheTrial(`content, ${PHOTO_COUNT} photos`, photoSite, 'content'),
    emptyCacheTrial(`content, ${CARD_COUNT} social cards`, cardSite, 'content'),
  ];
}
