const OPTION = /(?<![^\s{,])([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))|\{#([^\s{}]+)\}/g;

/** Splits what follows a block's name or a fence's language into `key="value"` pairs, `{#id}` and the rest. */
export function parseOptions(text: string): { rest: string; options: Record<string, string> } {
  const options = new Map<string, string>();
  const rest = text.replace(OPTION, (_, key: string | undefined, ...values: (string | undefined)[]) => {
    options.set(key ?? 'id', values.slice(0, 4).find((value) => value !== undefined) ?? '');
    return '';
  });
  return { rest: rest.replace(/\{\s*\}/, '').trim(), options: Object.fromEntries(options) };
}
