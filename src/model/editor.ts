// What the editor and its server say to each other. Both come in one package, so none of it is a promise.

export const EDITOR_PATH = '/_editor';
/** A page of another origin can't send a header of its own choosing without asking first. */
export const EDITOR_HEADER = 'x-postfold-editor';
export const MOST_UPLOAD_MEGABYTES = 25;

export interface ShownProblem {
  severity: 'error' | 'warning';
  file?: string;
  line?: number;
  message: string;
  mend: string;
}

export type PostState = 'published' | 'draft' | 'scheduled' | 'unlisted' | 'left out' | 'conflict copy';

/** One Markdown file. */
export interface Row {
  file: string;
  /** What renaming changes. */
  name: string;
  /** What a wiki link can call the post, whatever becomes of its title. Absent if it has no such name to itself. */
  wikiName?: string;
  title: string;
  collection: string;
  state: PostState;
  language: string;
  date?: string;
  href?: string;
  terms: Record<string, string[]>;
  /** The site's languages that it is not there in. */
  missing: string[];
  errors: number;
  warnings: number;
}

export interface SiteFacts {
  title: string;
  /** Where the site's pages are served. */
  origin: string;
  home: string;
  collections: string[];
  languages: string[];
  blocks: string[];
  hasLogin: boolean;
}

export type FieldValue = string | boolean | string[];

export interface FormField {
  name: string;
  label: string;
  /** `nested` can be changed only in the front matter's text. */
  kind: 'line' | 'lines' | 'date' | 'list' | 'picture' | 'flag' | 'nested';
  value: FieldValue;
  isMain?: boolean;
  isRequired?: boolean;
}

/** A file's text, with `\n` line ends, and the hash of its bytes. A file that is not there has no hash. */
export interface Version {
  text: string;
  hash: string;
}

/** A text cut after its front matter. */
export interface PostParts {
  head: string;
  body: string;
}

export interface UnsavedText {
  id: string;
  file: string;
  text: string;
  /** What it was typed over. */
  base: Version;
  time: number;
}

export interface Saved {
  version: Version;
  outcome: 'saved' | 'merged' | 'conflict' | 'recreated';
  /** Where the version that lost a conflict is now. */
  copy?: string;
  /** The file's encoding had no room for the text. */
  isNowUtf8?: boolean;
  /** Says where wiki links were mended, since the post's title changed. */
  linkNote?: string;
  /** Says which could not be. */
  linkWarning?: string;
}

export interface Preview {
  href?: string;
  problems: ShownProblem[];
  /** Absent while the front matter can't be read. */
  form?: FormField[];
}

export interface ChangedFile {
  file: string;
  change: 'new' | 'changed' | 'deleted';
  /** Why its author may want to leave it out. */
  caution?: string;
  isSuggested: boolean;
  /** Files that are not committed as they are, and without which something private would be published. */
  needs: string[];
  /** The posts that use it. It stays behind if all of them do. */
  usedBy?: string[];
}

export interface Changes {
  files: ChangedFile[];
  /** Such as `origin/main`. */
  target: string;
  /** The subjects of commits that a push would take along. */
  unpushed: string[];
}

export interface ShownMessage {
  id: string;
  date: string;
  name: string;
  email: string;
  message: string;
  page?: string;
  isLocal: boolean;
}

interface OfFile {
  file: string;
}

/** Each call's argument and answer. */
export interface Calls {
  site: [object, SiteFacts];
  list: [object, { rows: Row[]; lists: { title: string; href: string }[]; problems: ShownProblem[] }];
  search: [{ words: string }, string[]];
  fileAt: [{ path: string }, Partial<OfFile>];
  anchors: [OfFile, string[]];
  open: [OfFile, { version: Version; copies: string[]; movedTo?: string }];
  split: [{ text: string }, PostParts];
  preview: [OfFile & { text: string; tab: string }, Preview];
  endPreview: [{ tab: string }, null];
  setField: [OfFile & { text: string; name: string; value: FieldValue }, PostParts];
  merge: [{ base: string; mine: string; theirs: string }, { text?: string }];
  save: [OfFile & { text: string; base: Version }, Saved];
  unsaved: [object, UnsavedText[]];
  keepUnsaved: [UnsavedText, null];
  dropUnsaved: [{ id: string }, null];
  history: [OfFile, { id: string; time: number }[]];
  oldText: [OfFile & { id: string }, string];
  create: [{ title: string; collection: string; language?: string; folder: boolean }, OfFile];
  duplicate: [OfFile & { title: string }, OfFile];
  translate: [OfFile & { language: string }, OfFile];
  rename: [
    OfFile & { name: string; keepsAddress: boolean },
    OfFile & { relinked: number; redirects: string[] },
  ];
  remove: [OfFile, { id: string; files: string[] }];
  bin: [object, { id: string; files: string[]; time: number }[]];
  putBack: [{ id: string }, null];
  destroy: [{ id: string }, null];
  changes: [object, Changes];
  publish: [{ files: string[]; message: string }, { problems: ShownProblem[]; commit?: string }];
  lock: [object, { lock?: { who: string; reason: string; until: string }; failure?: string }];
  messages: [object, { messages: ShownMessage[]; failure?: string }];
  deleteMessage: [{ id: string; isLocal: boolean }, null];
  logOut: [object, null];
}

export interface Uploaded {
  /** In the post's folder. */
  name: string;
  kind: 'picture' | 'sound';
}

/** One element at the top of a post's body, as its page lays it out. */
export interface PageBlock {
  box: [left: number, top: number, width: number, height: number];
  /** The start of its text. */
  words: string;
  kind: 'heading' | 'code' | 'picture' | 'table' | 'rule' | 'list' | 'quote' | 'paragraph' | 'other';
}

/** From the page in the editor's frame. A post's script can forge it, so it never decides more than where things are drawn. */
export type PageReport =
  | { postfold: 'layout'; path: string; height: number; blocks: PageBlock[] }
  | { postfold: 'scroll'; top: number }
  | { postfold: 'save' };
