import { defineInput, type Task } from '../engine/step.js';

/** The one moment that a revision takes for now. */
export const NOW = defineInput<number>({ name: 'now' });

const IS_AHEAD = defineInput<boolean>({
  name: 'is ahead',
  read: (moment, engine) => ({ value: Number(moment) > (engine.getInput(NOW)?.value ?? 0) }),
});

/** What is past stays so. A step that is told of a moment to come runs again once that has passed. */
export function isInFuture(task: Task, moment: number): boolean {
  return moment > task.read(NOW) && task.read(IS_AHEAD, String(moment));
}

export function today(timeZone: string): string {
  return new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short' }).format();
}
