import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const MANIFEST_FILE = '.postfold/build.json';

export interface ManifestFile {
  /** Changes whenever the content does. */
  key: string;
  size: number;
  immutable?: boolean;
  owners?: string[];
  page?: boolean;
}

/** Marks a folder as Postfold's, and says what is in it. */
export interface Manifest {
  formatVersion: 1;
  kind: 'site' | 'content';
  /** False while files are being replaced. */
  complete: boolean;
  /** It was built with `--drafts` or `--future`. */
  unpublished: boolean;
  /** How many posts and pages it has. */
  posts: number;
  /** Empty, or like `/notes`. */
  basePath: string;
  files: Record<string, ManifestFile>;
}

export function readManifest(folder: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), 'utf8')) as Manifest;
    const isSound = Object.entries(manifest.files).every(
      ([path, { size }]) => size >= 0 && !/(?:^|[/\\])\.\.(?:[/\\]|$)/.test(path),
    );
    return isSound ? manifest : undefined;
  } catch {
    return undefined;
  }
}
