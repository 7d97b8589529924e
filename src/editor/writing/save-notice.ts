import type { SaveResult } from '../../model/editor';

export interface SaveNotice {
  text: string;
  /** If present, it follows the text, and the notice is shown as a failure. */
  warning?: string;
}

/** A conflict has no message here, because it opens a dialog. */
const OUTCOME_MESSAGES: Partial<Record<SaveResult['outcome'], string>> = {
  merged: 'Saved, together with changes that were made elsewhere.',
  recreated: 'Saved. The file was gone, and is back.',
};
const UTF8_MESSAGE = "Saved as UTF-8, since the file's encoding lacks one of these characters.";

/** Returns what to tell the author after a save, or undefined if nothing unusual happened. */
export function describeSave({
  outcome,
  isNowUtf8,
  linkNote,
  linkWarning,
  privacyWarning,
}: SaveResult): SaveNotice | undefined {
  const message = isNowUtf8 ? UTF8_MESSAGE : OUTCOME_MESSAGES[outcome];
  const text = message ?? 'Saved.';
  if (privacyWarning) return { text, warning: [privacyWarning, linkWarning ?? linkNote].join(' ').trim() };
  if (linkWarning) return { text, warning: linkWarning };
  if (linkNote) return { text: `${text} ${linkNote}`.trim() };
  return message ? { text } : undefined;
}
