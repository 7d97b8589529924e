import { COMPONENT_ATTRIBUTE } from '../custom-components/component-attribute';

export function warnOfUnknownTags(body: HTMLElement): void {
  for (const { localName } of body.querySelectorAll(
    `:not(:defined, [${COMPONENT_ATTRIBUTE}], [${COMPONENT_ATTRIBUTE}] *)`,
  ))
    if (localName.startsWith('app-'))
      console.warn(
        `<${localName}> in this post shows no component. Is it among the components of providePostfold()?`,
      );
}
