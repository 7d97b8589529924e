import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type NewPost, planNewPost } from '../pipeline/new-post.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import { SOURCES } from '../sources/source-list.js';
import { shortPath } from './report.js';

export async function run(options: BuildOptions & Omit<NewPost, 'title'>, title: string): Promise<boolean> {
  const settings = resolveSettings(options);
  const { file, text } = await withSession(settings, async (session) => {
    const config = await startRevision(session);
    const { sources } = await session.engine.createTask().get(SOURCES);
    return planNewPost({ ...options, title }, config, sources.values());
  });
  const path = join(settings.root, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { flag: 'wx' });
  console.log(`Started the draft ${shortPath(path)}`);
  return true;
}
