// The messages between the editor's app and its server. Both ship in one package, so none of this is a public API.

export const EDITOR_PATH = '/_editor';
/** Every call carries this header. A page of another origin can't send a custom header without a CORS preflight. */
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

/** One Markdown file in the list of posts. */
export interface PostRow {
  file: string;
  /** The last segment of the post's slug, which is what renaming changes. */
  name: string;
  /** A name for the post in wiki links that does not depend on its title. Absent if it has no unique one. */
  wikiName?: string;
  title: string;
  collection: string;
  state: PostState;
  language: string;
  date?: string;
  href?: string;
  terms: Record<string, string[]>;
  /** The site's languages in which the post has no version. */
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

/** A post's text, split at the end of its front matter. */
export interface HeadAndBody {
  head: string;
  body: string;
}

export interface UnsavedText {
  id: string;
  file: string;
  text: string;
  /** The version of the file that the author started from. */
  base: FileVersion;
  time: number;
}

export interface SaveResult {
  version: FileVersion;
  outcome: 'saved' | 'merged' | 'conflict' | 'recreated';
  /** After a conflict, the file that holds the other version. */
  copy?: string;
  /** True if the file was converted to UTF-8, because its encoding lacks a character of the text. */
  isNowUtf8?: boolean;
  /** A message that lists the files whose wiki links were updated because the post's title changed. */
  linkNote?: string;
  /** A message that lists the wiki links which could not be updated. */
  linkWarning?: string;
  /** A message that names the other files which the save makes public, or says that the file came back as a draft. */
  privacyWarning?: string;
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
  /** A reason why the author may want to leave this file out of the commit. */
  caution?: string;
  /** True if the file starts out ticked. */
  isSuggested: boolean;
  /** The uncommitted files that must be committed with this one, to complete a rename or keep something private. */
  needs: string[];
  /** If the file is one half of a rename, its old or new name. */
  otherHalf?: string;
  /** The other files that become public through this change. */
  alsoPublishes?: string[];
  /** The posts that use this file. If all of them are left out of the commit, so is the file. */
  usedBy?: string[];
}

export interface PendingChanges {
  files: ChangedFile[];
  /** The remote and branch that are pushed to, such as `origin/main`. */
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
  /** True if the dev server received it, and false if it is in the site's bucket. */
  isLocal: boolean;
}

interface FileRef {
  file: string;
}

/** The argument and the result of each call, by its name. */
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
  /** The same text as `oldText`, with a warning if it was changed to keep the post private. */
  restoredText: [FileRef & { id: string }, { text: string; warning?: string }];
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
  /** The name that the file got in the post's folder. */
  name: string;
  kind: 'picture' | 'sound';
}

/** One top-level element of a post's body, with its position on the page. */
export interface PageBlock {
  box: [left: number, top: number, width: number, height: number];
  /** The start of its text. */
  words: string;
  kind: 'heading' | 'code' | 'picture' | 'table' | 'rule' | 'list' | 'quote' | 'paragraph' | 'other';
}

/**
 * A message from the page in the preview frame. A post's script can forge it, so it never decides more than where
 * things are drawn.
 */
export type PageReport =
  | { postfold: 'layout'; path: string; height: number; blocks: PageBlock[] }
  | { postfold: 'scroll'; top: number }
  | { postfold: 'save' };
