import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { scratchFolder } from '../../testing/site.js';
import { listFiles } from '../disk/list-files.js';
import { warning } from '../problems/problem.js';
import { jsonCodec, blobsCodec } from './codecs.js';
import { Engine } from './engine.js';
import { defineInput, defineStep } from './step.js';

let cells = {};
const CELL = defineInput({ name: 'test cell', read: (key) => ({ value: cells[key] }) });
const PARITY = defineStep({
  name: 'test parity',
  codec: jsonCodec(),
  run(task, key) {
    const value = task.read(CELL, key);
    if (value === 7) throw new Error('seven');
    if (value === 5) task.problems.push(warning({ file: key }, 'five', ''));
    return value % 2;
  },
});
// What it reads depends on what it has read.
const CHOICE = defineStep({
  name: 'test choice',
  digest: (value) => value,
  run: async (task) => task.get(PARITY, (await task.get(PARITY, 'a')) ? 'b' : 'c').catch(() => 'failed'),
});
const SUM = defineStep({
  name: 'test sum',
  run: async (task) => `${await task.get(CHOICE)} ${task.read(CELL, 'd')}`,
});

async function build(engine) {
  engine.startRevision();
  const work = async (task) => [
    await task.get(SUM),
    task
      .allProblems()
      .map(({ file }) => file)
      .sort(),
  ];
  const value =
    engine.cachedCommandResult('test') ??
    (await engine.runCommand('test', work).catch(({ message }) => message));
  engine.save();
  return value;
}

describe('the engine', () => {
  beforeEach(() => (cells = { a: 1, b: 2, c: 3, d: 4 }));

  it('runs a step again only if what it read has changed, and stops where a value is the same', async () => {
    const folder = scratchFolder();
    const runsAfter = async (change) => {
      Object.assign(cells, change);
      const engine = new Engine(folder);
      await build(engine);
      engine.close();
      return engine.runCounts.get('test parity') ?? 0;
    };
    expect(await runsAfter({})).toBe(2);
    expect(await runsAfter({})).toBe(0);
    expect(await runsAfter({ c: 9 })).toBe(0);
    expect(await runsAfter({ b: 4 })).toBe(1);
    expect(await runsAfter({ a: 2 })).toBe(2);
    const engine = new Engine(folder);
    await build(engine);
    cells.d = 0;
    await build(engine);
    cells.c = 11;
    await build(engine);
    expect([...engine.runCounts.keys()]).toEqual(['test parity']);
  });

  it('gives what a new one gives, after any changes, restarts and losses of the cache', async () => {
    const step = fc.tuple(
      fc.dictionary(fc.constantFrom(...'abcd'), fc.nat(7), { maxKeys: 2 }),
      fc.constantFrom('', '', 'restart', 'delete', 'lose values'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 20 }), async (steps) => {
        const folder = join(scratchFolder(), 'cache');
        let engine = new Engine(folder);
        for (const [change, event] of steps) {
          Object.assign(cells, change);
          if (event === 'delete') rmSync(folder, { recursive: true, force: true });
          if (event === 'lose values')
            for (const file of listFiles(folder, (name) => name === 'traces')) rmSync(join(folder, file));
          if (event === 'restart' || event === 'lose values') engine = (engine.close(), new Engine(folder));
          const fresh = new Engine(scratchFolder());
          expect(await build(engine)).toEqual(await build(fresh));
          fresh.close();
        }
        engine.close();
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  it('never gives a wrong value, whichever byte of the cache is changed or cut off', async () => {
    const folder = scratchFolder();
    const kind = { name: 'test parts', codec: blobsCodec() };
    const texts = ['one\n', '', 'thrée'];
    const read = async (engine) => {
      engine.startRevision();
      const make = async () => texts.map((text, about) => ({ about, bytes: () => Buffer.from(text) }));
      return engine.runCommand('test', async (task) =>
        (await task.memoize(kind, 'key', make)).map(({ bytes }) => Buffer.from(bytes()).toString()),
      );
    };
    const first = new Engine(folder);
    await read(first);
    first.save();
    first.close();
    for (const file of listFiles(folder).map((name) => join(folder, name))) {
      const whole = readFileSync(file);
      for (let at = 0; at < whole.length; at++) {
        for (const damaged of [whole.with(at, whole[at] ^ 1), whole.subarray(0, at)]) {
          writeFileSync(file, damaged);
          const engine = new Engine(folder);
          expect(await read(engine).catch(() => engine.isDamaged && read(engine)))
            .withContext(`at ${at}`)
            .toEqual(texts);
          engine.close();
        }
      }
      writeFileSync(file, whole);
    }
  });
});
