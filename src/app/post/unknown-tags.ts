/** `mounted` is the attribute on the element of a component that is shown. */
export function warnOfUnknown(body: HTMLElement, mounted: string): void {
  for (const { localName } of body.querySelectorAll(`:not(:defined, [${mounted}], [${mounted}] *)`))
    if (localName.startsWith('app-'))
      console.warn(
        `<${localName}> in this post shows no component. Is it among the components of providePostfold()?`,
      );
}
