/** A Markdown file, and what its path says about it. */
export interface Source {
  /** The path from the site's root, as it is spelt on disk. */
  file: string;
  collection: string;
  /** The path within the collection, with no ending and no date prefix. It is empty for the collection's index. */
  slug: string;
  /** True if the file stands for its folder, as `x/index.md`, `x/README.md` and `x/x.md` do. */
  isMain: boolean;
  /** The site language that the file's name or folder gives. */
  language?: string;
  /** For a file named `post#anything.md`, this is the file of the post that it is added to. */
  updateOf?: string;
  /**
   * Set for a file that is named like an update, but whose post is missing. `isPostIfItHas` says which front matter
   * would show that the file is a post of its own.
   */
  orphan?: { postFile: string; isPostIfItHas: 'title' | 'address' | 'nothing' };
  /** If this file lies in the folder of a post that is skipped for the `_` in its name, this is that post's file. */
  skippedOwner?: string;
  inherited?: InheritedSettings;
}

/** What the folders above a post say about publishing it. */
export interface InheritedSettings {
  /** If true, the post is a draft whatever its own front matter says. */
  draft: boolean;
  /** Front matter that applies unless the post sets the same key. */
  defaults: Record<string, unknown>;
}
