import { fail } from '../../problems/problem.js';
import type { CallContext, Handlers } from './call.js';
import { postCalls } from './post-calls.js';
import { publishingCalls } from './publishing-calls.js';
import { siteCalls } from './site-calls.js';
import { textCalls } from './text-calls.js';

const HANDLERS: Handlers = { ...siteCalls, ...textCalls, ...postCalls, ...publishingCalls };

export async function dispatchCall(name: string, argument: unknown, context: CallContext): Promise<unknown> {
  if (!Object.hasOwn(HANDLERS, name))
    fail({}, 'This page is of another version of the editor.', 'Reload it.');
  return await HANDLERS[name as keyof Handlers](argument, context);
}
