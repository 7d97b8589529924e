import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../config/config.js';
import { CONFIG } from '../config/config-input.js';
import { loadConfig } from '../config/load-config.js';
import { batched } from '../engine/batched.js';
import { FILE_HASH, FILE_SYSTEM, SITE_ROOT } from '../engine/file-hash.js';
import type { IsUnchanged } from '../engine/inputs.js';
import { hashOf } from '../disk/hash.js';
import { RENDERS_PICTURES_EAGERLY } from '../images/media-library.js';
import { compileBatch } from '../markdown/compile-batch.js';
import { COMPILER } from '../markdown/compile-steps.js';
import { OUTPUTS } from '../outputs/all.js';
import { PLANNED_FILES } from '../outputs/output-map.js';
import { PLANNED_FILES_STEP } from '../site/links/post-index.js';
import { NOW } from '../sources/clock.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { FOLDER_INPUTS, SITE_FOLDER } from '../sources/site-files.js';
import { SiteFolder } from '../sources/site-folder.js';
import type { Source } from '../sources/source.js';
import { SHOWS_DRAFTS, SHOWS_FUTURE } from '../sources/unpublished.js';
import type { Session } from './session.js';

/** More changes than this at once are not a save in an editor, and the watcher may have missed some. */
const MAX_EDITS = 3;

export interface RevisionOptions {
  /** The paths that a watcher has seen change. */
  changed?: string[];
  /** True if pictures are made only when they are asked for. */
  isLazy?: boolean;
}

/**
 * Checking every folder and every post takes longest on a large site. If a few posts were edited and nothing else
 * happened, this invalidates those posts and vouches for the folders and the other posts.
 */
function vouchForUneditedInputs(changed: string[], { engine, root }: Session): IsUnchanged | undefined {
  if (changed.length === 0 || changed.length > MAX_EDITS) return undefined;
  for (const file of changed) {
    if (!MARKDOWN_ENDING.test(file)) return undefined;
    const wasKnown = engine.invalidateInput(FILE_HASH, file);
    if (!wasKnown) return undefined;
    const isStillFile = lstatSync(join(root, file), { throwIfNoEntry: false })?.isFile();
    if (!isStillFile) return undefined;
  }
  return (input, key) => (input === FILE_HASH.name ? MARKDOWN_ENDING.test(key) : FOLDER_INPUTS.has(input));
}

/** Loads the config and sets it as an input of the engine. */
async function refreshConfig({ engine, ng, builder }: Session): Promise<Config> {
  let loaded: Config | undefined;
  await engine.runCommand('config', async (task) => {
    loaded = await loadConfig(task, OUTPUTS, ng.command, builder?.host);
    return true;
  });
  // The source text is part of the hash because messages cite its line numbers.
  const hash = hashOf(JSON.stringify([loaded?.hash, loaded?.source, loaded?.host]));
  const previous = engine.getInput(CONFIG);
  // Cached posts refer to the config's languages and collections, which are compared by identity.
  const config = previous?.hash === hash ? previous.value : (loaded as Config);
  engine.setInput(CONFIG, config, { hash });
  return config;
}

/** Starts a new revision of the engine, and sets every input that its steps read. */
export async function startRevision(
  session: Session,
  { changed = [], isLazy = false }: RevisionOptions = {},
): Promise<Config> {
  const { engine, threads, root, drafts, future, progress, fileSystem } = session;
  engine.startRevision(vouchForUneditedInputs(changed, session));
  engine.setInput(SITE_ROOT, root);
  engine.setInput(FILE_SYSTEM, fileSystem);

  const config = await refreshConfig(session);
  const sourceFolders = [...config.collections.map(({ dir }) => dir), config.publicDir];
  engine.setInput(SITE_FOLDER, new SiteFolder(root, sourceFolders, fileSystem));
  engine.setInput(NOW, Date.now());
  engine.setInput(SHOWS_DRAFTS, drafts, { hash: String(drafts) });
  engine.setInput(SHOWS_FUTURE, future, { hash: String(future) });
  engine.setInput(RENDERS_PICTURES_EAGERLY, !isLazy, { hash: String(isLazy) });
  engine.setInput(PLANNED_FILES_STEP, PLANNED_FILES);

  const compileAll = (sources: Source[]): Promise<Uint8Array>[] => {
    const batch = compileBatch(sources, { root, drafts, config, fileSystem }, threads, progress);
    return sources.map(async (_, index) => {
      const compiled = await batch;
      return compiled[index] as Uint8Array;
    });
  };
  engine.setInput(COMPILER, batched(compileAll));
  return config;
}
