import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export type FileEntry = [path: string, content: string | Uint8Array];

export function writeFiles(folder: string, files: FileEntry[]): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function removeFolders(parent: string, ...names: string[]): void {
  for (const name of names) rmSync(join(parent, name), { recursive: true, force: true });
}
