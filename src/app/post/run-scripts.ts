import { createElement } from './body-controls';

/** A body may be filled twice before this chunk has arrived, and is then handed in twice. */
const handled = new WeakSet<Element>();

/** Scripts that come through innerHTML don't run, and embeds depend on theirs. They run in order. */
export async function runScripts(body: HTMLElement): Promise<void> {
  const waiting = Array.from(body.querySelectorAll('script')).filter((script) => !handled.has(script));
  for (const inert of waiting) handled.add(inert);
  for (const inert of waiting) {
    const script = createElement('script', { text: inert.text });
    handled.add(script);
    for (const { name, value } of inert.attributes) script.setAttribute(name, value);
    const done = new Promise((resolve) => (script.onload = script.onerror = resolve));
    inert.replaceWith(script);
    if (script.src && !inert.hasAttribute('async') && /^$|javascript|module/.test(script.type)) await done;
  }
}
