import { createElement } from './body-controls';

/** The scripts that were run already. If a body is filled twice before this chunk loads, it is passed in twice. */
const handled = new WeakSet<Element>();

/** Runs a body's scripts in order. Scripts that are set through `innerHTML` don't run, and embeds depend on theirs. */
export async function runScripts(body: HTMLElement): Promise<void> {
  const inertScripts = Array.from(body.querySelectorAll('script')).filter((script) => !handled.has(script));
  for (const inert of inertScripts) handled.add(inert);
  for (const inert of inertScripts) {
    const script = createElement('script', { text: inert.text });
    handled.add(script);
    for (const { name, value } of inert.attributes) script.setAttribute(name, value);
    const loaded = new Promise((resolve) => (script.onload = script.onerror = resolve));
    inert.replaceWith(script);
    if (script.src && !inert.hasAttribute('async') && /^$|javascript|module/.test(script.type)) await loaded;
  }
}
