import { isPlatformServer } from '@angular/common';
import {
  ApplicationRef,
  type ComponentMirror,
  type ComponentRef,
  createComponent,
  EnvironmentInjector,
  type Injector,
  PLATFORM_ID,
  reflectComponentType,
  TransferState,
} from '@angular/core';
import { setInputs } from './attribute-inputs';
import { attributesOf, BodyRecorder } from './body-recorder';
import { COMPONENT_ATTRIBUTE } from './component-attribute';
import { COMPONENTS_STATE } from './component-record';
import { ComponentRegistry } from './component-registry';
import { type ProjectedRun, splitIntoRuns } from './projection';
import { restoreBody } from './restore-body';

interface Placed {
  host: Element;
  mirror: ComponentMirror<unknown>;
  runs: ProjectedRun[];
  record?: number;
}

/** A component's `host` has taken the place of the class and style that the post gave its tag. A template has both. */
function keepOwnLooks(host: Element, written: Element): void {
  for (const [name, joint] of [
    ['class', ' '],
    ['style', ';'],
  ] as const) {
    const both = new Set([host.getAttribute(name), written.getAttribute(name)].filter(Boolean));
    if (both.size > 1) host.setAttribute(name, [...both].join(joint));
  }
}

/**
 * The components in one body. Angular can't hydrate projected nodes that it did not make, so a prerendered one is
 * rendered again, between two frames.
 */
export class BodyComponents {
  private readonly parts: ComponentRegistry;
  private readonly mounted = new Map<Element, ComponentRef<unknown>>();

  constructor(
    private readonly body: HTMLElement,
    private readonly injector: Injector,
  ) {
    this.parts = injector.get(ComponentRegistry);
  }

  restore(): void {
    restoreBody(this.body, this.injector.get(TransferState).get(COMPONENTS_STATE, []));
  }

  mount(tags: string[]): void {
    const hosts = Array.from(this.body.querySelectorAll(tags.join()));
    const recorder = isPlatformServer(this.injector.get(PLATFORM_ID))
      ? this.injector.get(BodyRecorder)
      : undefined;
    recorder?.noteBody(this.body, hosts);
    // All are looked at before any has changed the tree.
    const placed = hosts.flatMap((host): Placed[] => {
      const type = this.parts.component(host.localName);
      const mirror = type && reflectComponentType(type);
      if (!mirror) return [];
      const runs = splitIntoRuns(host, mirror.ngContentSelectors);
      return [{ host, mirror, runs, record: recorder?.noteComponent(host, runs) }];
    });
    const outer = hosts.map((host) => hosts.findLast((other) => other !== host && other.contains(host)));
    for (const one of placed) {
      const around = outer[hosts.indexOf(one.host)];
      this.create(one, (around && this.mounted.get(around)?.injector) ?? this.injector);
    }
  }

  destroy(): void {
    for (const component of [...this.mounted.values()].reverse()) component.destroy();
  }

  private create({ host, mirror, runs, record }: Placed, elementInjector: Injector): void {
    const attributes = attributesOf(host);
    const children = Array.from(host.childNodes);
    const plain = host.cloneNode();
    let component: ComponentRef<unknown> | undefined;
    try {
      for (const child of children) host.removeChild(child);
      host.setAttribute('ngSkipHydration', '');
      host.setAttribute(COMPONENT_ATTRIBUTE, String(record ?? ''));
      component = createComponent(mirror.type, {
        hostElement: host,
        environmentInjector: this.injector.get(EnvironmentInjector),
        elementInjector,
        projectableNodes: mirror.ngContentSelectors.map((_, slot) =>
          runs.flatMap((run) => (run.slot === slot ? run.nodes : [])),
        ),
      });
      keepOwnLooks(host, plain as Element);
      setInputs(component, mirror, attributes);
      component.changeDetectorRef.detectChanges();
      this.injector.get(ApplicationRef).attachView(component.hostView);
      this.mounted.set(host, component);
    } catch (cause) {
      host.replaceWith(plain);
      this.parts.report(cause);
      try {
        component?.destroy();
      } finally {
        for (const child of children) plain.appendChild(child);
      }
    }
  }
}
