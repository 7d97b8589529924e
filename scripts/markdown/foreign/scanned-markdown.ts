/** The Markdown that is being searched for other tools' syntax. */
export interface ScannedMarkdown {
  text: string;
  /** If the offset lies in fenced code, returns the offset at which that code ends. */
  fenceEnd(offset: number): number | undefined;
  warn(offset: number, message: string, mend: string): void;
}
