import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../config/config.js';
import { CONFIG } from '../config/config-input.js';
import { loadConfig } from '../config/load-config.js';
import { batched } from '../engine/batched.js';
import { FILE_HASH, FILE_SYSTEM, SITE_ROOT } from '../engine/file-hash.js';
import { hashOf } from '../disk/hash.js';
import { RENDERS_PICTURES_EAGERLY } from '../images/media-library.js';
import { compileBatch } from '../markdown/compile-batch.js';
import { COMPILER } from '../markdown/compile-steps.js';
import { OUTPUTS } from '../outputs/all.js';
import { PLANNED_FILES } from '../outputs/output-map.js';
import { OUTPUT_PATHS } from '../site/links/post-index.js';
import { NOW } from '../sources/clock.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { FOLDER_INPUTS, SITE_FOLDER } from '../sources/site-files.js';
import { SiteFolder } from '../sources/site-folder.js';
import type { Source } from '../sources/source.js';
import { SHOWS_DRAFTS, SHOWS_FUTURE } from '../sources/unpublished.js';
import type { Session } from './session.js';

/** More than this at once is no editor's save, and the watcher may have missed some. */
const MAX_EDITS = 3;

export interface RevisionOptions {
  /** The paths that a watcher has seen change. */
  changed?: string[];
  /** Pictures are made only when they are asked for. */
  isLazy?: boolean;
}

/** After posts were only edited, no folder and no other post needs a look, which on a large site takes longest. */
function trustAfter(
  changed: string[],
  { engine, root }: Session,
): ((input: string, key: string) => boolean) | undefined {
  const isEdit = (file: string): boolean =>
    MARKDOWN_ENDING.test(file) &&
    engine.invalidateInput(FILE_HASH, file) &&
    lstatSync(join(root, file), { throwIfNoEntry: false })?.isFile() === true;
  if (changed.length === 0 || changed.length > MAX_EDITS || !changed.every(isEdit)) return undefined;
  return (input, key) => (input === FILE_HASH.name ? MARKDOWN_ENDING.test(key) : FOLDER_INPUTS.has(input));
}

/** Has the engine look at the site afresh, and gives it all that its steps are to be told. */
export async function startRevision(
  session: Session,
  { changed = [], isLazy = false }: RevisionOptions = {},
): Promise<Config> {
  const { engine, threads, root, drafts, future, progress, fileSystem } = session;
  engine.startRevision(trustAfter(changed, session));
  engine.setInput(SITE_ROOT, root);
  engine.setInput(FILE_SYSTEM, fileSystem);
  let loaded: Config | undefined;
  await engine.runCommand('config', async (task) =>
    Boolean((loaded = await loadConfig(task, OUTPUTS, session.ng.command))),
  );
  // Messages have the lines of its text.
  const hash = hashOf(JSON.stringify([loaded?.hash, loaded?.source, loaded?.host]));
  const last = engine.getInput(CONFIG);
  // Remembered posts hold its languages and collections, which are compared by identity.
  const config = last?.hash === hash ? last.value : (loaded as Config);
  engine.setInput(CONFIG, config, { hash });
  engine.setInput(
    SITE_FOLDER,
    new SiteFolder(root, [...config.collections.map(({ dir }) => dir), config.publicDir], fileSystem),
  );
  engine.setInput(NOW, Date.now());
  engine.setInput(SHOWS_DRAFTS, drafts, { hash: String(drafts) });
  engine.setInput(SHOWS_FUTURE, future, { hash: String(future) });
  engine.setInput(RENDERS_PICTURES_EAGERLY, !isLazy, { hash: String(isLazy) });
  engine.setInput(OUTPUT_PATHS, PLANNED_FILES);
  const compileAll = (sources: Source[]): Promise<Uint8Array>[] => {
    const all = compileBatch(sources, { root, drafts, config, fileSystem }, threads, progress);
    return sources.map(async (_, index) => (await all)[index] as Uint8Array);
  };
  engine.setInput(COMPILER, batched(compileAll));
  return config;
}
