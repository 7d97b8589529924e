import { eachProseText, type HtmlElement } from '../html/tree.js';
import { anyOf } from '../patterns.js';
import type { RenderContext } from '../render-context.js';

const MAYBE_EMOJI = /:[\w+-]+:/;
const BARE_URL = /(?::\/\/|\bwww\.|\bmailto:)\S+/;
const RUN_OF_SHORTCODES = /(?<![:/])((?::[\w+-]{1,60}:)+)(?![\w/]|:\S)/;
/** A URL is matched so that a shortcode inside it is skipped. */
const URL_OR_SHORTCODES = anyOf([BARE_URL, RUN_OF_SHORTCODES], 'g');
const SHORTCODE = /:([\w+-]+):/g;
/** Directly after a word, a shorter one is no emoji: `Done:tada:` has one, but `key:a:` and `00:ab:cd:` have none. */
const MIN_LENGTH_AFTER_WORD = 6;

function replaceInText(text: string, emojiByName: Record<string, string>): string {
  const toEmoji = (shortcode: string, name: string): string =>
    Object.hasOwn(emojiByName, name) ? (emojiByName[name] ?? shortcode) : shortcode;
  return text.replace(URL_OR_SHORTCODES, (match, shortcodes: string | undefined, offset: number) => {
    if (shortcodes === undefined) return match;
    const followsWord = /\w/.test(text.charAt(offset - 1));
    if (followsWord && match.length < MIN_LENGTH_AFTER_WORD) return match;
    return shortcodes.replace(SHORTCODE, toEmoji);
  });
}

export async function replaceEmoji(tree: HtmlElement, { markdown, config }: RenderContext): Promise<void> {
  if (!config.markdown.emoji || !MAYBE_EMOJI.test(markdown)) return;
  const { nameToEmoji } = await import('gemoji');
  eachProseText(tree, (node) => {
    node.value = replaceInText(node.value, nameToEmoji);
    return undefined;
  });
}
