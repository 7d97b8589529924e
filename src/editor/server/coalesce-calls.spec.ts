import { setImmediate } from 'node:timers/promises';
import { coalesceCalls } from './coalesce-calls';

describe('a coalesced task', () => {
  it('runs once more for any number of calls during a run', async () => {
    const task = jasmine.createSpy().and.resolveTo();
    const run = coalesceCalls(task);
    run();
    run();
    run();
    expect(task).toHaveBeenCalledTimes(1);
    await setImmediate();
    expect(task).toHaveBeenCalledTimes(2);
  });
});
