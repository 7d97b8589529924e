/** An app that stays running, and renders pages by navigating from one to the next. */
export interface KeptApp {
  /** Returns the same HTML as `Prerenderer.render`. Render one page at a time, and each page only once. */
  render(href: string, read: (path: string) => unknown): Promise<string>;
  close(): void;
}

/** What the app's server bundle exports for the build. */
export interface Prerenderer {
  /** The URLs of the owner's own routes. */
  ownUrls(): Promise<string[]>;
  /**
   * @param href the page's path, encoded and with the base path.
   * @param read gives the JSON at a path of the output, or nothing.
   */
  render(template: string, href: string, read: (path: string) => unknown): Promise<string>;
  /**
   * Starts an app that is reused for many pages. That is correct only if the app keeps no state of a page that it has
   * left, and only for pages of one language.
   */
  keep?(template: string): KeptApp;
}
