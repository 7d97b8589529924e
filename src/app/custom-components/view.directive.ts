import {
  type ComponentRef,
  DestroyRef,
  Directive,
  inject,
  input,
  type OnChanges,
  PendingTasks,
  reflectComponentType,
  TemplateRef,
  type Type,
  ViewContainerRef,
} from '@angular/core';
import { ComponentRegistry } from './component-registry';

/** Shows the view that the owner has registered under this name, or else the directive's own template. */
@Directive({ selector: '[pfView]' })
export class ViewDirective implements OnChanges {
  private readonly custom = inject(ComponentRegistry);
  private readonly container = inject(ViewContainerRef);
  private readonly template = inject(TemplateRef);
  private readonly tasks = inject(PendingTasks);
  private readonly destroyRef = inject(DestroyRef);
  readonly pfView = input.required<string>();
  /** The view is given only those inputs that it declares. */
  readonly pfViewInputs = input<Record<string, unknown>>({});

  private type?: Type<unknown> | null;
  private component?: ComponentRef<unknown>;

  ngOnChanges(): void {
    const type = this.custom.view(this.pfView());
    const inputs = this.pfViewInputs();
    if (type === undefined)
      this.tasks.run(async () => {
        await this.custom.loadViews(this.pfView());
        if (!this.destroyRef.destroyed) this.ngOnChanges();
      });
    if (type !== this.type) {
      this.type = type;
      this.container.clear();
      this.component = type ? this.container.createComponent(type) : undefined;
      // In a host app, the blog's styles leave an element with this attribute alone.
      (this.component?.location.nativeElement as Element | undefined)?.setAttribute('data-pf-view', '');
      if (type === null) this.container.createEmbeddedView(this.template);
    }
    for (const { templateName } of type ? (reflectComponentType(type)?.inputs ?? []) : [])
      if (templateName in inputs) this.component?.setInput(templateName, inputs[templateName]);
  }
}
