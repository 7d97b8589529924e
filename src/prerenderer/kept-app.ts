import { Location } from '@angular/common';
import { type ApplicationRef, type PlatformRef, TransferState } from '@angular/core';
import { INITIAL_CONFIG, platformServer, PlatformState, renderApplication } from '@angular/platform-server';
import { Router } from '@angular/router';
import { PRERENDER_READER } from '../app/content/content-reader';
import type { KeptApp } from '../model/prerenderer';
import { HYDRATION_STATE } from './stable-hydration';

function descendantsOf(parent: Node, nodes: ChildNode[] = []): ChildNode[] {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    nodes.push(node);
    descendantsOf(node, nodes);
  }
  return nodes;
}

/**
 * Renders page after page by navigating, as a reader does, so that the app, its header and its footer are made once.
 */
export class NavigatingApp implements KeptApp {
  private running?: { platform: PlatformRef; app: ApplicationRef };
  private read?: (path: string) => unknown;

  /** @param failures the list to which the app's error handler adds each error. */
  constructor(
    private readonly template: string,
    private readonly start: (platform: PlatformRef) => Promise<ApplicationRef>,
    private readonly failures: unknown[],
  ) {}

  async render(href: string, read: (path: string) => unknown): Promise<string> {
    this.read = read;
    const { platform, app } = await this.navigateTo(href);
    const state = platform.injector.get(PlatformState);
    const { body } = state.getDocument() as Document;
    const nodesBefore = new Set(descendantsOf(body));
    // This is the only public way to get hydration's data. `renderApplication` destroys the platform that it creates,
    // but that is not the platform that the app runs on.
    const html = await renderApplication(() => Promise.resolve(app), {
      platformProviders: [{ provide: PlatformState, useValue: state }],
    });
    // Remove the comments and state that serializing added, so that the next page gets them as a fresh app would.
    for (const node of descendantsOf(body)) if (!nodesBefore.has(node)) node.remove();
    app.injector.get(TransferState).remove(HYDRATION_STATE);
    if (this.failures.length > 0) throw this.failures[0];
    return html;
  }

  close(): void {
    this.running?.platform.destroy();
  }

  private async navigateTo(href: string): Promise<{ platform: PlatformRef; app: ApplicationRef }> {
    if (this.running) {
      const { injector } = this.running.app;
      await injector.get(Router).navigateByUrl(injector.get(Location).normalize(href) || '/');
    } else {
      const platform = platformServer([
        { provide: INITIAL_CONFIG, useValue: { document: this.template, url: href } },
        { provide: PRERENDER_READER, useValue: (path: string): unknown => this.read?.(path) },
      ]);
      this.running = { platform, app: await this.start(platform) };
    }
    await this.running.app.whenStable();
    return this.running;
  }
}
