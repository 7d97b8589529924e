import { isPlatformServer } from '@angular/common';
import {
  DOCUMENT,
  ErrorHandler,
  inject,
  Injectable,
  PLATFORM_ID,
  reflectComponentType,
  TransferState,
  type Type,
} from '@angular/core';
import type { PostEntry } from '../../model/entry';
import type { ComponentSource } from '../content/options';
import { Site, type View } from '../content/site';
import { FreshStart } from '../navigation/fresh-start';
import { COMPONENTS_STATE } from './component-record';
import type { BodyComponents } from './body-components';

const NO_LAYOUT = /^(?:blog|card|header|footer|notFound|beforePost|afterPost|afterList)$/;

/** The owner's views, slots and components, each loaded when a page first needs it. */
@Injectable({ providedIn: 'root' })
export class ComponentRegistry {
  private readonly options = inject(Site).options;
  private readonly freshStart = inject(FreshStart);
  private readonly errors = inject(ErrorHandler);
  private readonly document = inject(DOCUMENT);
  private readonly state = inject(TransferState);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  private readonly views = new Map(Object.entries({ ...this.options.views, ...this.options.slots }));
  private readonly components = new Map(
    Object.entries(this.options.components ?? {}).map(([tag, source]) => [tag.toLowerCase(), source]),
  );
  /** Null for one that could not be loaded. */
  private readonly loaded = new Map<ComponentSource | undefined, Type<unknown> | null>();

  /** What mounts components in a body. It is loaded with the first of them. */
  liveBody?: typeof BodyComponents;

  has(name: string): boolean {
    return this.views.get(name) !== undefined;
  }

  /** @returns nothing while it is not loaded, and null where the built-in one is to be shown. */
  view(name: string): Type<unknown> | null | undefined {
    return this.has(name) ? this.loaded.get(this.views.get(name)) : null;
  }

  component(tag: string): Type<unknown> | null | undefined {
    return this.loaded.get(this.components.get(tag));
  }

  viewOf({ meta: { layout } }: PostEntry): string {
    return typeof layout === 'string' && !NO_LAYOUT.test(layout) && this.has(layout) ? layout : 'post';
  }

  /** The tags of the owner's components in a body; with no HTML, in the one that the document came with. */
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
        ({ LiveBody: BodyComponents }) => (this.liveBody = LiveBody),
        (cause: unknown) => {
          this.report(cause);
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

  /** For a fault that the page outlives. On a server the error handler may fail the whole page. */
  report(cause: unknown): void {
    if (this.isServer) console.error(cause);
    else this.errors.handleError(cause);
    this.freshStart.ifChunkIsLost(cause);
  }

  private async load(source: ComponentSource | undefined): Promise<void> {
    if (!source || this.loaded.get(source)) return;
    let type: Type<unknown> | null = null;
    try {
      const found = reflectComponentType(source as Type<unknown>)
        ? (source as Type<unknown>)
        : await (source as Exclude<ComponentSource, Type<unknown>>)();
      const given = 'default' in found ? found.default : found;
      if (!reflectComponentType(given))
        throw new Error('providePostfold() was given something that is no component.');
      type = given;
    } catch (cause) {
      this.report(cause);
    }
    this.loaded.set(source, type);
  }
}
