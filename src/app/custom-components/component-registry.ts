import { DOCUMENT, inject, Injectable, reflectComponentType, TransferState, type Type } from '@angular/core';
import type { PostEntry } from '../../model/entry';
import type { ComponentSource } from '../content/options';
import { Site, type View } from '../content/site';
import { ComponentErrors } from './component-errors';
import type { ComponentLookup } from './component-lookup';
import { COMPONENTS_STATE } from './component-record';
import type { BodyComponents } from './body-components';

/** The names of views and slots, which a post can't use as its `layout`. */
const RESERVED_NAMES = /^(?:blog|card|header|footer|notFound|beforePost|afterPost|afterList)$/;

/** The owner's views, slots and components, each loaded when a page first needs it. */
@Injectable({ providedIn: 'root' })
export class ComponentRegistry implements ComponentLookup {
  private readonly options = inject(Site).options;
  private readonly errors = inject(ComponentErrors);
  private readonly document = inject(DOCUMENT);
  private readonly state = inject(TransferState);
  private readonly views = new Map(Object.entries({ ...this.options.views, ...this.options.slots }));
  private readonly components = new Map(
    Object.entries(this.options.components ?? {}).map(([tag, source]) => [tag.toLowerCase(), source]),
  );
  /** The value is null for a component that could not be loaded. */
  private readonly loaded = new Map<ComponentSource | undefined, Type<unknown> | null>();

  /** The class that mounts components in a body. Its chunk is loaded together with the first component. */
  mounter?: typeof BodyComponents;

  has(name: string): boolean {
    return this.views.get(name) !== undefined;
  }

  /** @returns undefined while the view is not loaded, and null if the built-in view is to be shown. */
  view(name: string): Type<unknown> | null | undefined {
    return this.has(name) ? this.loaded.get(this.views.get(name)) : null;
  }

  component(tag: string): Type<unknown> | null | undefined {
    return this.loaded.get(this.components.get(tag));
  }

  viewOf({ meta: { layout } }: PostEntry): string {
    return typeof layout === 'string' && !RESERVED_NAMES.test(layout) && this.has(layout) ? layout : 'post';
  }

  /** The tags of the owner's components in a body's HTML. Without HTML, it looks at the prerendered document. */
  tagsIn(html: string | undefined): string[] {
    return [...this.components.keys()].filter((tag) =>
      html === undefined
        ? this.document.getElementsByTagName(tag).length > 0 ||
          this.state.get(COMPONENTS_STATE, []).some((record) => 'tag' in record && record.tag === tag)
        : [' ', '>'].some((end) => html.includes(`<${tag}${end}`)),
    );
  }

  async loadViews(...names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.load(this.views.get(name))));
  }

  loadFrame(): Promise<void> {
    return this.loadViews('header', 'footer');
  }

  async loadComponents(tags: string[]): Promise<void> {
    if (tags.length === 0) return;
    await Promise.all([
      import('./body-components').then(
        ({ BodyComponents }) => {
          this.mounter = BodyComponents;
        },
        (cause: unknown) => {
          this.errors.report(cause);
        },
      ),
      ...tags.map((tag) => this.load(this.components.get(tag))),
    ]);
  }

  async loadFor(view: View): Promise<void> {
    if (view.kind === 'post')
      await Promise.all([
        this.loadViews(this.viewOf(view), 'beforePost', 'afterPost'),
        this.loadComponents(this.tagsIn(view.html)),
      ]);
    else await this.loadViews(...(view.kind === 'list' ? ['blog', 'card', 'afterList'] : ['notFound']));
  }

  private async load(source: ComponentSource | undefined): Promise<void> {
    if (!source || this.loaded.get(source)) return;
    let type: Type<unknown> | null = null;
    try {
      const imported = reflectComponentType(source as Type<unknown>)
        ? (source as Type<unknown>)
        : await (source as Exclude<ComponentSource, Type<unknown>>)();
      const component = 'default' in imported ? imported.default : imported;
      if (!reflectComponentType(component))
        throw new Error('providePostfold() was given something that is no component.');
      type = component;
    } catch (cause) {
      this.errors.report(cause);
    }
    this.loaded.set(source, type);
  }
}
