import type { IncomingMessage, ServerResponse } from 'node:http';
import * as v from 'valibot';
import type { Calls } from '../../../src/model/editor.js';
import type { EditorAccess } from '../access/editor-access.js';
import type { EditorState } from '../editor-state.js';

export interface CallContext {
  state: EditorState;
  access: EditorAccess;
  request: IncomingMessage;
  response: ServerResponse;
}

type Handler<Result> = (argument: unknown, context: CallContext) => Result | Promise<Result>;
export type Handlers = {
  [Name in keyof Calls]: Handler<Calls[Name][1] extends null ? unknown : Calls[Name][1]>;
};

export const TEXT = v.string();
/** An id may become a file name, so it has safe characters only. */
export const ID = v.pipe(v.string(), v.regex(/^[\w-]{1,100}$/));
export const VERSION = v.object({ text: TEXT, hash: TEXT });

/** Makes a handler that validates its argument against `entries` before it runs. */
export function defineCall<Entries extends v.ObjectEntries, Result>(
  entries: Entries,
  handler: (argument: v.InferOutput<v.ObjectSchema<Entries, undefined>>, context: CallContext) => Result,
): (argument: unknown, context: CallContext) => Result {
  const schema = v.object(entries);
  return (argument, context) => handler(v.parse(schema, argument), context);
}
