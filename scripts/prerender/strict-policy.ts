// Angular's `autoCsp` gives index.html a policy with 'strict-dynamic'. Under it, a page runs only the inline scripts
// whose hashes the policy lists, and the scripts that those add.
import { isCode, isDeferred } from '../../src/model/scripts.js';
import type { SiteTag } from '../../src/model/settings.js';
import { attributesOf, type Element, elementsOf } from '../html-document.js';
import { toScriptJson } from '../site/script-json.js';
import { hashSource } from './content-policy.js';

const STRICT_DYNAMIC = "'strict-dynamic'";

/** Returns code that adds the scripts in the order in which a browser would run their tags. */
function renderLoader(scripts: SiteTag[]): string {
  const blocking = toScriptJson(scripts.filter((script) => !isDeferred(script)));
  const deferred = toScriptJson(scripts.filter(isDeferred));
  return `(async () => {
  const add = ({ attributes, text = '' }) => {
    const script = document.createElement('script');
    script.async = false;
    for (const name in attributes) script.setAttribute(name, attributes[name]);
    script.text = text;
    return document.head.appendChild(script);
  };
  for (const tag of ${blocking}) {
    const script = add(tag);
    if (script.src && !script.async && !script.noModule)
      await new Promise((resolve) => (script.onload = script.onerror = resolve));
  }
  if (document.readyState === 'loading')
    await new Promise((resolve) => document.addEventListener('readystatechange', resolve));
  ${deferred}.forEach(add);
})();`;
}

function findStrictPolicy(head: Element): { value: string } | undefined {
  return elementsOf(head)
    .filter((element) => attributesOf(element)['http-equiv']?.toLowerCase() === 'content-security-policy')
    .flatMap(({ attrs }) => attrs)
    .find(({ name, value }) => name === 'content' && value.includes(STRICT_DYNAMIC));
}

/**
 * Returns the site's tags as a page can have them. If its head has a strict policy, one inline loader takes the place
 * of the scripts, and the policy is changed to allow it.
 */
export function fitToStrictPolicy(head: Element, tags: SiteTag[]): SiteTag[] {
  const policy = findStrictPolicy(head);
  const scripts = tags.filter(isCode);
  if (!policy || scripts.length === 0) return tags;
  const loader: SiteTag = { tag: 'script', attributes: {}, text: renderLoader(scripts) };
  // Not every browser lets 'strict-dynamic' allow an inline script that another one adds.
  const hashes = [loader, ...scripts].flatMap(({ text }) => (text ? hashSource(text) : []));
  policy.value = policy.value.replaceAll(STRICT_DYNAMIC, [STRICT_DYNAMIC, ...hashes].join(' '));
  return [...tags.filter((tag) => !isCode(tag)), loader];
}
