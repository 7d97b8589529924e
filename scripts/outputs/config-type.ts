import type * as v from 'valibot';
import type { CoreConfig } from '../config/schema/root.js';
import type { OUTPUTS } from './all.js';

/** Turns `A | B` into `A & B`. */
type UnionToIntersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
// eslint-disable-next-line @typescript-eslint/no-generated-empty-object-type -- an output may have no settings
type OutputEntries = UnionToIntersection<NonNullable<(typeof OUTPUTS)[number]['settings']>>;

/** What `postfold.config.ts` exports: the core's keys and each output's. */
export type PostfoldConfig = CoreConfig & v.InferInput<v.StrictObjectSchema<OutputEntries, undefined>>;
