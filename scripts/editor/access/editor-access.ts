import type { Logins } from './logins.js';
import type { Origins } from './origins.js';

/** What decides who may reach the editor. */
export interface EditorAccess {
  origins: Origins;
  /** Absent if the site has no password. */
  logins?: Logins;
  /** The host names that the editor answers to. */
  hostNames: string[];
}
