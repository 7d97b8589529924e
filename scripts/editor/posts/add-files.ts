import type { ContentFiles } from '../store/content-files.js';
import { runTransaction } from '../store/journal.js';
import type { FileOperation } from '../store/file-operations.js';
import type { Inventory } from './inventory.js';
import { refuseSideEffects } from './side-effects.js';

/** A new post, with the pictures that it needs. */
export interface NewFiles {
  file: string;
  bytes: Buffer;
  media?: Map<string, Buffer>;
}

/** Adds all of the files or none. It fails if adding them would publish, hide or move another post. */
export async function addFiles(
  inventory: Inventory,
  content: ContentFiles,
  { file, bytes, media = new Map<string, Buffer>() }: NewFiles,
  reload: () => Promise<Inventory>,
): Promise<{ file: string }> {
  const steps: FileOperation[] = [{ kind: 'create', file, bytes }];
  for (const [path, picture] of media) steps.push({ kind: 'create', file: path, bytes: picture });
  // This refuses a path outside the collections' folders.
  for (const step of steps) content.pathOf(step.file);
  const verify = async (): Promise<void> => {
    refuseSideEffects(inventory, await reload(), { added: [file] });
  };
  await runTransaction(content.root, { steps, verify });
  return { file };
}
