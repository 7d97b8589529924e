import { type ComponentMirror, type ComponentRef, isSignal } from '@angular/core';

/** HTML knows no letter case, so `startAt`, `startat` and `start-at` are one. */
const plain = (name: string): string => name.replaceAll('-', '').toLowerCase();

function valueOf({ instance }: ComponentRef<unknown>, property: string): unknown {
  const value = (instance as Record<string, unknown>)[property];
  try {
    return isSignal(value) ? value() : value;
  } catch {
    // A required input has no value yet.
    return undefined;
  }
}

/** An input that starts as a number or a flag, and has no transform of its own, gets one. */
export function setInputs(
  component: ComponentRef<unknown>,
  { inputs }: ComponentMirror<unknown>,
  attributes: [string, string][],
): void {
  for (const [name, text] of attributes) {
    const input = inputs.find(({ templateName }) => plain(templateName) === plain(name));
    if (!input) continue;
    const kind = typeof valueOf(component, input.propName);
    component.setInput(input.templateName, text);
    if (valueOf(component, input.propName) !== text) continue;
    if (kind === 'boolean') component.setInput(input.templateName, text !== 'false');
    if (kind === 'number' && text.trim() !== '' && !Number.isNaN(Number(text)))
      component.setInput(input.templateName, Number(text));
  }
}
