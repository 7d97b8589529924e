/** The keys and values of one block of front matter. */
export interface ParsedValues {
  values: Record<string, unknown>;
  /** The same values, but with numbers and booleans as the text that the author typed, such as `1.10` or `True`. */
  asTyped: Record<string, unknown>;
  /** The line of the file on which each key stands. */
  lines: Record<string, number>;
}
