import { create } from './body-controls';

/** Scripts that come through innerHTML don't run, and embeds depend on theirs. They run in order. */
export async function runScripts(body: HTMLElement): Promise<void> {
  for (const inert of body.querySelectorAll('script')) {
    const script = create('script', { text: inert.text });
    for (const { name, value } of inert.attributes) script.setAttribute(name, value);
    const done = new Promise((resolve) => (script.onload = script.onerror = resolve));
    inert.replaceWith(script);
    if (script.src && !inert.hasAttribute('async') && /^$|javascript|module/.test(script.type)) await done;
  }
}
