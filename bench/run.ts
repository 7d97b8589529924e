// npm run bench -- [--corpus DIR] [--runs N] [--only TEXT]
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { plainPosts, writeFiles, writeSeededCorpus } from './corpus.js';
import { importTrials } from './import-trials.js';
import { median, runTrial } from './measure.js';
import { peerTrials } from './peers.js';
import { timeDashboard, timeKeyToScreen, timeSaveToScreen, timeFirstPage } from './dev-trials.js';
import {
  buildTrials,
  photoPosts,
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

function middlePost(): { url: string; source: string } {
  const [program = '', ...parameters] = postfoldCommand('routes', '--json');
  const routes = JSON.parse(
    execFileSync(program, parameters, {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      stdio: ['ignore', 'pipe', 'ignore'],
    }),
  ) as { url: string; kind: string; source: string }[];
  const posts = routes.filter(({ kind }) => kind === 'post');
  return posts[posts.length >> 1] ?? { url: '', source: '' };
}

try {
  if (corpus === undefined) writeSeededCorpus(root, 750);
  else {
    const folder = resolve(process.env.INIT_CWD ?? '.', corpus);
    cpSync(existsSync(join(folder, 'posts')) ? join(folder, 'posts') : folder, join(root, 'posts'), {
      recursive: true,
    });
  }
  await runTrial({ name: 'first', cwd: root, command: postfoldCommand('build') });
  const posts = plainPosts(join(root, 'dist'));
  const edited = middlePost();
  const photos = await photoPosts(PHOTO_COUNT);
  const all = [
    ...peerTrials(posts, photos, scratch),
    ...buildTrials(root, edited.source, scratch),
    ...scaleTrials(posts, scratch),
    ...pictureTrials(photos, scratch),
    ...importTrials(posts, scratch),
  ];
  const results = all
    .filter(({ name }) => isWanted(name))
    .map((trial) => ({
      trial,
      name: trial.name,
      times: [] as number[],
      cpuTimes: [] as number[],
      megabytes: 0,
    }));
  console.log(
    `${posts.length} posts; ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'a CPU'}; Node ${process.version}`,
  );

  // The first round only warms up. The trials take turns, so that a slow spell of the machine hits all alike.
  for (let round = 0; round <= Number(runs); round++) {
    console.log(`Round ${round} of ${runs}`);
    for (const { trial, times, cpuTimes } of results.filter(
      (result) => !result.trial.isSlow || round === 1,
    )) {
      const { seconds, cpuSeconds } = await runTrial(trial);
      if (round === 0) continue;
      times.push(seconds);
      cpuTimes.push(cpuSeconds);
    }
  }
  for (const result of results) result.megabytes = (await runTrial(result.trial, true)).megabytes;
  const devTrials: Record<string, () => Promise<number[]>> = {
    'dev, from save to screen': () => timeSaveToScreen(root, edited),
    'dev, from save to screen, plain posts × 10': () => {
      const path = `5/post-${posts.length >> 1}`;
      return timeSaveToScreen(join(scratch, 'times-10'), {
        url: `/blog/${path}`,
        source: `posts/${path}.md`,
      });
    },
    'editor, from key to screen': () => timeKeyToScreen(root, edited.source, 'text'),
    'editor, from key to screen, in the title': () => timeKeyToScreen(root, edited.source, 'title'),
    'editor, dashboard, plain posts × 10': () => timeDashboard(join(scratch, 'times-10'), 'listed'),
    'editor, search, plain posts × 10': () => timeDashboard(join(scratch, 'times-10'), 'searched'),
    'dev, 200 photos and no cache, to the first page': async () => {
      const cwd = join(scratch, 'many-photos');
      const times: number[] = [];
      writeFiles(cwd, await photoPosts(200));
      while (times.length < Number(runs)) times.push(await timeFirstPage(cwd, '/blog/100'));
      return times;
    },
  };
  const ofDev = [];
  for (const [name, measure] of Object.entries(devTrials))
    if (isWanted(name)) ofDev.push({ name, times: await measure(), cpuTimes: [], megabytes: 0 });

  const ratio = (times: number[], peer: string): string =>
    (median(times) / median(results.find(({ name }) => name === peer)?.times ?? []))
      .toFixed(2)
      .replace('NaN', '');
  console.log(
    '| | median s | range s | CPU s | peak MB | × Eleventy | × Hugo |\n| --- | --- | --- | --- | --- | --- | --- |',
  );
  for (const { name, times, cpuTimes, megabytes } of [...results, ...ofDev]) {
    const range = `${Math.min(...times).toFixed(2)}–${Math.max(...times).toFixed(2)}`;
    console.log(
      `| ${[name, median(times).toFixed(3), range, median(cpuTimes).toFixed(2).replace('NaN', ''), Math.round(megabytes) || '', ...['Eleventy', 'Hugo'].map((peer) => ratio(times, name.endsWith(`, ${PHOTO_COUNT} photos`) ? `${peer}, ${PHOTO_COUNT} photos` : peer))].join(' | ')} |`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
