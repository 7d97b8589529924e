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
import { ComponentErrors } from './component-errors';
import { COMPONENTS_STATE } from './component-record';
import type { ComponentLookup } from './component-lookup';
import { markProse, type ProjectedRun, splitIntoRuns } from './projection';
import { restoreBody } from './restore-body';

interface PendingComponent {
  host: Element;
  mirror: ComponentMirror<unknown>;
  runs: ProjectedRun[];
  record?: number;
}

/**
 * Angular replaces the class and style that the post gave a tag with those of the component's `host`. In a template
 * the element would have both, so both are kept here too.
 */
function mergeClassAndStyle(host: Element, original: Element): void {
  for (const [name, separator] of [
    ['class', ' '],
    ['style', ';'],
  ] as const) {
    const both = new Set([host.getAttribute(name), original.getAttribute(name)].filter(Boolean));
    if (both.size > 1) host.setAttribute(name, [...both].join(separator));
  }
}

/**
 * Mounts the owner's components in one post's body. Angular can't hydrate projected nodes that it did not make, so a
 * prerendered component is rendered again, before the next frame is painted.
 */
export class BodyComponents {
  private readonly mounted = new Map<Element, ComponentRef<unknown>>();

  constructor(
    private readonly body: HTMLElement,
    private readonly injector: Injector,
    private readonly custom: ComponentLookup,
  ) {}

  restore(): void {
    restoreBody(this.body, this.injector.get(TransferState).get(COMPONENTS_STATE, []));
  }

  mount(tags: string[]): void {
    const hosts = Array.from(this.body.querySelectorAll(tags.join()));
    const recorder = isPlatformServer(this.injector.get(PLATFORM_ID))
      ? this.injector.get(BodyRecorder)
      : undefined;
    recorder?.addBody(this.body, hosts);
    // Every host is inspected before the first component changes the tree.
    const pending = hosts.flatMap((host): PendingComponent[] => {
      const type = this.custom.component(host.localName);
      const mirror = type && reflectComponentType(type);
      if (!mirror) return [];
      markProse(host, hosts);
      const runs = splitIntoRuns(host, mirror.ngContentSelectors);
      return [{ host, mirror, runs, record: recorder?.addComponent(host, runs) }];
    });
    const parentHosts = hosts.map((host) =>
      hosts.findLast((other) => other !== host && other.contains(host)),
    );
    for (const component of pending) {
      const parentHost = parentHosts[hosts.indexOf(component.host)];
      this.create(component, (parentHost && this.mounted.get(parentHost)?.injector) ?? this.injector);
    }
  }

  destroy(): void {
    for (const component of [...this.mounted.values()].reverse()) component.destroy();
  }

  private create({ host, mirror, runs, record }: PendingComponent, elementInjector: Injector): void {
    const attributes = attributesOf(host);
    const children = Array.from(host.childNodes);
    const original = host.cloneNode();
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
      mergeClassAndStyle(host, original as Element);
      setInputs(component, mirror, attributes);
      component.changeDetectorRef.detectChanges();
      this.injector.get(ApplicationRef).attachView(component.hostView);
      this.mounted.set(host, component);
    } catch (cause) {
      host.replaceWith(original);
      this.injector.get(ComponentErrors).report(cause);
      try {
        component?.destroy();
      } finally {
        for (const child of children) original.appendChild(child);
      }
    }
  }
}
