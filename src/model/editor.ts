// What the editor and its server say to each other. Both come in one package, so none of it is a promise.

export const EDITOR_PATH = '/_editor';
/** A page of another origin can't send a header of its own choosing without asking first. */
export const EDITOR_HEADER = 'x-postfold-editor';
export const MAX_UPLOAD_MEGABYTES = 25;

export interface EditorProblem {
  severity: 'error' | 'warning';
  file?: string;
  line?: number;
  message: string;
  mend: string;
}

export type PostState = 'published' | 'draft' | 'scheduled' | 'unlisted' | 'left out' | 'conflict copy';

/** One Markdown file. */
export interface PostRow {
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

export interface SiteInfo {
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
export interface FileVersion {
  text: string;
  hash: string;
}

/** A text cut after its front matter. */
export interface HeadAndBody {
  head: string;
  body: string;
}

export interface UnsavedText {
  id: string;
  file: string;
  text: string;
  /** What it was typed over. */
  base: FileVersion;
  time: number;
}

export interface SaveResult {
  version: FileVersion;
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
  problems: EditorProblem[];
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

export interface PendingChanges {
  files: ChangedFile[];
  /** Such as `origin/main`. */
  target: string;
  /** The subjects of commits that a push would take along. */
  unpushed: string[];
}

export interface InboxMessage {
  id: string;
  date: string;
  name: string;
  email: string;
  message: string;
  page?: string;
  isLocal: boolean;
}

interface FileRef {
  file: string;
}

/** Each call's argument and answer. */
export interface Calls {
  site: [object, SiteInfo];
  list: [object, { rows: PostRow[]; lists: { title: string; href: string }[]; problems: EditorProblem[] }];
  search: [{ words: string }, string[]];
  fileAt: [{ path: string }, Partial<FileRef>];
  anchors: [FileRef, string[]];
  open: [FileRef, { version: FileVersion; copies: string[]; movedTo?: string }];
  split: [{ text: string }, HeadAndBody];
  preview: [FileRef & { text: string; tab: string }, Preview];
  endPreview: [{ tab: string }, null];
  setField: [FileRef & { text: string; name: string; value: FieldValue }, HeadAndBody];
  merge: [{ base: string; mine: string; theirs: string }, { text?: string }];
  save: [FileRef & { text: string; base: FileVersion }, SaveResult];
  unsaved: [object, UnsavedText[]];
  keepUnsaved: [UnsavedText, null];
  dropUnsaved: [{ id: string }, null];
  history: [FileRef, { id: string; time: number }[]];
  oldText: [FileRef & { id: string }, string];
  create: [{ title: string; collection: string; language?: string; folder: boolean }, FileRef];
  duplicate: [FileRef & { title: string }, FileRef];
  translate: [FileRef & { language: string }, FileRef];
  rename: [
    FileRef & { name: string; keepsAddress: boolean },
    FileRef & { relinked: number; redirects: string[] },
  ];
  remove: [FileRef, { id: string; files: string[] }];
  bin: [object, { id: string; files: string[]; time: number }[]];
  putBack: [{ id: string }, null];
  destroy: [{ id: string }, null];
  changes: [object, PendingChanges];
  publish: [{ files: string[]; message: string }, { problems: EditorProblem[]; commit?: string }];
  lock: [object, { lock?: { who: string; reason: string; until: string }; failure?: string }];
  messages: [object, { messages: InboxMessage[]; failure?: string }];
  deleteMessage: [{ id: string; isLocal: boolean }, null];
  logOut: [object, null];
}

export interface UploadResult {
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
