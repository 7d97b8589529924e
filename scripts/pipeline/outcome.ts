import type { Config } from '../config/config.js';
import type { Problem } from '../problems/problem.js';

/** `check` renders and writes nothing, `content` writes the JSON and media, and `site` writes the pages too. */
export type Goal = 'check' | 'content' | 'site';

export interface Outcome {
  ok: boolean;
  problems: Problem[];
  config?: Config;
  posts: number;
  files: number;
  written: number;
  /** The output folder, if it is not the one in the settings. */
  out?: string;
}
