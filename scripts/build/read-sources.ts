import { readFileSync, statSync } from 'node:fs';
import type { Config } from '../config/config.js';
import { decodeText } from '../content/decode.js';
import type { Source } from '../content/find-sources.js';
import { hashFile, hashOf, hashOfFile } from '../files/hash.js';
import type { SiteFolder } from '../files/site-folder.js';
import type { Compiled } from '../markdown/compile.js';
import { unpack } from '../markdown/packed.js';
import { LIMITS } from '../problems/limits.js';
import { error, hasErrors, type Problem, reasonOf } from '../problems/problem.js';
import type { CompiledSource } from '../site/post.js';
import { compileOnAllCores } from './compile-share.js';
import type { Session } from './session.js';

/** A file that changed this recently could change again within the same tick of the disk's clock. */
const UNSETTLED_MILLISECONDS = 2000;

/** A Markdown file as this session last read it. */
export interface Read {
  source: Source;
  size: number;
  hash: string;
  key: string;
  /** While this is the same, a session that keeps running need not read the file again. */
  stamp?: string;
  compiled?: Compiled;
}

class SourceReader {
  private readonly stage;

  constructor(
    private readonly folder: SiteFolder,
    private readonly config: Config,
    private readonly session: Session,
  ) {
    // Apart, so that `dev` and `build` don't push each other's results out.
    this.stage = session.store.packed(session.drafts ? 'markdown-drafts' : 'markdown');
  }

  lookUp(source: Source, problems: Problem[]): Read | undefined {
    try {
      const path = this.folder.absolute(source.file);
      const { size, ctimeMs, ino } = statSync(path);
      if (size > LIMITS.postBytes) {
        const message = `The file is larger than ${LIMITS.postBytes / 1024 / 1024} MB.`;
        problems.push(error(source, message, 'Split it, or move embedded data into files beside it.'));
        return undefined;
      }
      const setting = this.settingOf(source);
      const stamp = `${setting} ${size} ${ctimeMs} ${ino}`;
      const known = this.session.reads.get(source.file);
      if (known?.stamp === stamp) return known;
      const { hash } = hashFile(path);
      const key = hashOf(setting, hash);
      const cached = this.stage.read(key);
      const isSettled = Date.now() - ctimeMs > UNSETTLED_MILLISECONDS;
      return { source, size, hash, key, compiled: cached && unpack(cached), stamp: isSettled ? stamp : undefined };
    } catch (cause) {
      const reason = reasonOf(cause).split(',')[0] ?? '';
      problems.push(error(source, `The file can't be read (${reason}).`, 'Check its permissions.'));
      return undefined;
    }
  }

  async compile(reads: Read[]): Promise<void> {
    const results = await compileOnAllCores(reads, this.config, this.session);
    reads.forEach((read, index) => {
      // Unpacked in any case, so that a fresh result and a cached one can't differ.
      const packed = results[index] ?? new Uint8Array();
      read.compiled = unpack(packed);
      // The file may have been saved again since it was looked up.
      read.hash = read.compiled.hash;
      read.key = hashOf(this.settingOf(read.source), read.hash);
      // An error may lie in another file, or in a slow moment.
      if (hasErrors(read.compiled.problems)) read.stamp = undefined;
      else this.stage.write(read.key, packed);
    });
  }

  /** Notes all that went into the result, for the next build to compare. */
  finish({ source, size, hash, key, compiled }: Read): CompiledSource | undefined {
    const { folder } = this;
    if (!compiled) return undefined;
    folder.note(source.file, size, hash);
    for (const [file, included] of Object.entries(compiled.includes)) {
      if ('found' in folder.find(file) && included) folder.note(file, statSync(folder.absolute(file)).size, included);
    }
    return {
      ...compiled,
      source,
      key: key + Object.values(compiled.includes).join(''),
      markdown: () => decodeText(readFileSync(folder.absolute(source.file)), source.file, []).slice(compiled.bodyOffset),
    };
  }

  private settingOf(source: Source): string {
    return `${this.config.hash} ${JSON.stringify(source)} ${String(this.session.drafts)}`;
  }
}

/** Compiles each file, unless the cache has the result for these very bytes and this config. */
export async function readSources(
  sources: Source[],
  folder: SiteFolder,
  config: Config,
  session: Session,
  problems: Problem[],
): Promise<CompiledSource[]> {
  const reader = new SourceReader(folder, config, session);
  const reads = sources.flatMap((source) => reader.lookUp(source, problems) ?? []);
  const isStale = ({ compiled }: Read): boolean =>
    !compiled || Object.entries(compiled.includes).some(([file, hash]) => hashOfFile(session.root, file) !== hash);
  await reader.compile(reads.filter(isStale));
  session.reads = new Map(reads.map((read) => [read.source.file, read]));
  return reads.flatMap((read) => reader.finish(read) ?? []);
}
