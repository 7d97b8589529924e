import { type ComponentMirror, type ComponentRef, isSignal } from '@angular/core';

/** HTML attributes ignore case, so `startAt`, `startat` and `start-at` all name the same input. */
const normalizeName = (name: string): string => name.replaceAll('-', '').toLowerCase();

function readInput({ instance }: ComponentRef<unknown>, property: string): unknown {
  const value = (instance as Record<string, unknown>)[property];
  try {
    return isSignal(value) ? value() : value;
  } catch {
    // A required input has no value yet.
    return undefined;
  }
}

/**
 * Sets a component's inputs from its tag's attributes. If an input's initial value is a number or a boolean, and it
 * has no transform of its own, the attribute's text is converted to that type.
 */
export function setInputs(
  component: ComponentRef<unknown>,
  { inputs }: ComponentMirror<unknown>,
  attributes: [string, string][],
): void {
  for (const [name, text] of attributes) {
    const input = inputs.find(({ templateName }) => normalizeName(templateName) === normalizeName(name));
    if (!input) continue;
    const initialType = typeof readInput(component, input.propName);
    component.setInput(input.templateName, text);
    if (readInput(component, input.propName) !== text) continue;
    if (initialType === 'boolean') component.setInput(input.templateName, text !== 'false');
    if (initialType === 'number' && text.trim() !== '' && !Number.isNaN(Number(text)))
      component.setInput(input.templateName, Number(text));
  }
}
