import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { scratchFolder } from '../../testing/site.js';
import { withLock } from './lock.js';

describe('a lock', () => {
  let deadHolder: string;
  let file: string;
  beforeAll(() => (deadHolder = `${spawnSync(process.execPath, ['--version']).pid} ${hostname()}`));
  beforeEach(() => (file = join(scratchFolder(), 'lock')));

  it('is taken over by one waiter, when another comes while it looks at the dead holder', async () => {
    writeFileSync(file, deadHolder);
    let holders = 0;
    let mostHolders = 0;
    const work = async () => {
      mostHolders = Math.max(mostHolders, ++holders);
      await nextTurn();
      holders--;
    };
    const kill = process.kill.bind(process);
    let looks = 0;
    let second: Promise<void> | undefined;
    spyOn(process, 'kill').and.callFake((pid, signal) => {
      if (++looks === 1) second = withLock(file, work);
      return kill(pid, signal);
    });
    await withLock(file, work);
    await second;
    expect(mostHolders).toBe(1);
  });

  it('is taken over after a waiter died while taking it over, and nothing is left behind', async () => {
    writeFileSync(file, deadHolder);
    writeFileSync(`${file}.takeover`, deadHolder);
    await withLock(file, async () => undefined);
    expect(readdirSync(dirname(file))).toEqual([]);
  });

  it('is not removed by a holder that has lost it', async () => {
    await withLock(file, async () => writeFileSync(file, '1 elsewhere'));
    expect(readFileSync(file, 'utf8')).toBe('1 elsewhere');
  });
});
