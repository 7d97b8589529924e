import { defineInput, type Task } from '../engine/step.js';

/** The current time. It is read once for each revision, so that all steps agree on it. */
export const NOW = defineInput<number>({ name: 'now' });

const IS_IN_FUTURE = defineInput<boolean>({
  name: 'is ahead',
  read: (moment, engine) => ({ value: Number(moment) > (engine.getInput(NOW)?.value ?? 0) }),
});

/**
 * A step that asks about a future moment runs again once that moment has passed. A past moment stays in the
 * past, so it adds no such dependency.
 */
export function isInFuture(task: Task, moment: number): boolean {
  return moment > task.read(NOW) && task.read(IS_IN_FUTURE, String(moment));
}

export function today(timeZone: string): string {
  return new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short' }).format();
}
