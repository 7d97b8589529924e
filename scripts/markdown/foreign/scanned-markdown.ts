/** The Markdown that is being searched for other tools' syntax. */
export interface ScannedMarkdown {
  text: string;
  isInFence(offset: number): boolean;
  warn(offset: number, message: string, mend: string): void;
}
