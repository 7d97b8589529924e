import type { HeadAndBody } from '../../model/editor';

/** Front matter ends with a line break, or with a brace if it is JSON. */
const COMPLETE_HEAD = /[\n}]$/;

/** A file may end at the closing fence of its front matter. A body that is added to it needs a line break first. */
export function joinHeadAndBody({ head, body }: HeadAndBody): string {
  const needsLineBreak = head !== '' && body !== '' && !COMPLETE_HEAD.test(head);
  return needsLineBreak ? `${head}\n${body}` : head + body;
}
