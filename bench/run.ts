// npm run bench -- [--corpus DIR] [--runs N] [--only TEXT]
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readPlainPosts, writeSeededCorpus } from './corpus.js';
import { writeFiles } from './files.js';
import { importTrials } from './import-trials.js';
import { runTrial, type Trial } from './measure.js';
import { peerTrials } from './peers.js';
import { formatReport, type Measurement } from './report.js';
import { timeDashboard, timeKeyToScreen, timeSaveToScreen, timeFirstPage } from './dev-trials.js';
import {
  buildTrials,
  createPhotoPosts,
  PHOTO_COUNT,
  pictureTrials,
  postfoldCommand,
  scaleTrials,
} from './trials.js';

const { corpus, runs, only } = parseArgs({
  options: {
    corpus: { type: 'string' },
    runs: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
  },
}).values;
const scratch = mkdtempSync(join(tmpdir(), 'postfold-bench-'));
const root = join(scratch, 'site');
const isWanted = (name: string): boolean => new RegExp(only).test(name);

interface Route {
  url: string;
  kind: string;
  source: string;
}

function writeCorpus(): void {
  if (corpus === undefined) {
    writeSeededCorpus(root, 750);
    return;
  }
  const folder = resolve(process.env.INIT_CWD ?? '.', corpus);
  const postsFolder = existsSync(join(folder, 'posts')) ? join(folder, 'posts') : folder;
  cpSync(postsFolder, join(root, 'posts'), { recursive: true });
}

function findMiddlePost(): Route {
  const [program = '', ...parameters] = postfoldCommand('routes', '--json');
  const output = execFileSync(program, parameters, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const posts = (JSON.parse(output) as Route[]).filter(({ kind }) => kind === 'post');
  return posts[Math.floor(posts.length / 2)] ?? { url: '', kind: 'post', source: '' };
}

/** The trials take turns, so that a slow spell of the machine affects them all alike. Round 0 only warms up. */
async function measureCommands(trials: Trial[]): Promise<Measurement[]> {
  const measurements = new Map<Trial, Measurement>(
    trials.map((trial) => [trial, { name: trial.name, times: [], cpuTimes: [], megabytes: 0 }]),
  );
  for (let round = 0; round <= Number(runs); round++) {
    console.log(`Round ${round} of ${runs}`);
    for (const [trial, { times, cpuTimes }] of measurements) {
      if (trial.isSlow && round !== 1) continue;
      const { seconds, cpuSeconds } = await runTrial(trial);
      if (round === 0) continue;
      times.push(seconds);
      cpuTimes.push(cpuSeconds);
    }
  }
  for (const [trial, measurement] of measurements) {
    measurement.megabytes = (await runTrial(trial, true)).megabytes;
  }
  return [...measurements.values()];
}

async function timeFirstPageWithPhotos(): Promise<number[]> {
  const cwd = join(scratch, 'many-photos');
  writeFiles(cwd, await createPhotoPosts(200));
  const times: number[] = [];
  while (times.length < Number(runs)) times.push(await timeFirstPage(cwd, '/blog/100'));
  return times;
}

async function measureDevServer(editedPost: Route, postCount: number): Promise<Measurement[]> {
  // `scaleTrials` has written this site.
  const largeSite = join(scratch, 'times-10');
  const slug = `5/post-${Math.floor(postCount / 2)}`;
  const postInLargeSite = { url: `/blog/${slug}`, source: `posts/${slug}.md` };
  const trials: Record<string, () => Promise<number[]>> = {
    'dev, from save to screen': () => timeSaveToScreen(root, editedPost),
    'dev, from save to screen, plain posts × 10': () => timeSaveToScreen(largeSite, postInLargeSite),
    'editor, from key to screen': () => timeKeyToScreen(root, editedPost.source, 'text'),
    'editor, from key to screen, in the title': () => timeKeyToScreen(root, editedPost.source, 'title'),
    'editor, dashboard, plain posts × 10': () => timeDashboard(largeSite, 'listed'),
    'editor, search, plain posts × 10': () => timeDashboard(largeSite, 'searched'),
    'dev, 200 photos and no cache, to the first page': timeFirstPageWithPhotos,
  };
  const measurements: Measurement[] = [];
  for (const [name, measure] of Object.entries(trials)) {
    if (isWanted(name)) measurements.push({ name, times: await measure(), cpuTimes: [], megabytes: 0 });
  }
  return measurements;
}

try {
  writeCorpus();
  await runTrial({ name: 'first', cwd: root, command: postfoldCommand('build') });
  const posts = readPlainPosts(join(root, 'dist'));
  const editedPost = findMiddlePost();
  const photos = await createPhotoPosts(PHOTO_COUNT);
  const trials = [
    ...peerTrials(posts, photos, scratch),
    ...buildTrials(root, editedPost.source, scratch),
    ...scaleTrials(posts, scratch),
    ...pictureTrials(photos, scratch),
    ...importTrials(posts, scratch),
  ];
  const cpu = cpus()[0]?.model ?? 'a CPU';
  console.log(`${posts.length} posts; ${availableParallelism()} cores of ${cpu}; Node ${process.version}`);
  const commandMeasurements = await measureCommands(trials.filter(({ name }) => isWanted(name)));
  const devMeasurements = await measureDevServer(editedPost, posts.length);
  console.log(formatReport([...commandMeasurements, ...devMeasurements]));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
