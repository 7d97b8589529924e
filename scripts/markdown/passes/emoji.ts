import { eachProseText, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const MAYBE_EMOJI = /:[\w+-]+:/;
/** An address comes first, so that a name inside one is passed over with it. Names may stand in a row. */
const ADDRESS_OR_NAMES = /(?::\/\/|\bwww\.|\bmailto:)\S+|(?<![:/])((?::[\w+-]{1,60}:)+)(?![\w/]|:\S)/g;

export async function replaceEmoji(tree: HtmlElement, { markdown, config }: RenderContext): Promise<void> {
  if (!config.markdown.emoji || !MAYBE_EMOJI.test(markdown)) return;
  const { nameToEmoji } = await import('gemoji');
  eachProseText(tree, (node) => {
    node.value = node.value.replace(
      ADDRESS_OR_NAMES,
      (whole, names: string | undefined, offset: number, all: string) => {
        // `Done:tada:` has an emoji, but `key:a:` and `00:ab:cd:` have none.
        const isGlued = /\w/.test(all.charAt(offset - 1)) && whole.length < 6;
        if (names === undefined || isGlued) return whole;
        return names.replace(/:([\w+-]+):/g, (one, name: string) =>
          Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? one) : one,
        );
      },
    );
    return undefined;
  });
}
