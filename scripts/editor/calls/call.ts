import type { IncomingMessage, ServerResponse } from 'node:http';
import * as v from 'valibot';
import type { Calls } from '../../../src/model/editor.js';
import type { EditorAccess } from '../server.js';
import type { EditorState } from '../editor-state.js';

export interface CallContext {
  state: EditorState;
  access: EditorAccess;
  request: IncomingMessage;
  response: ServerResponse;
}

type Handler<Answer> = (given: unknown, context: CallContext) => Answer | Promise<Answer>;
export type Handlers = {
  [Name in keyof Calls]: Handler<Calls[Name][1] extends null ? unknown : Calls[Name][1]>;
};

export const TEXT = v.string();
/** It becomes a file's name. */
export const ID = v.pipe(v.string(), v.regex(/^[\w-]{1,100}$/));
export const VERSION = v.object({ text: TEXT, hash: TEXT });

/** A call whose argument is checked before it is used. */
export function defineCall<Entries extends v.ObjectEntries, Answer>(
  entries: Entries,
  work: (given: v.InferOutput<v.ObjectSchema<Entries, undefined>>, context: CallContext) => Answer,
): (given: unknown, context: CallContext) => Answer {
  const schema = v.object(entries);
  return (given, context) => work(v.parse(schema, given), context);
}
