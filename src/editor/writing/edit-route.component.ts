import { ChangeDetectionStrategy, Component, input, linkedSignal, untracked, viewChild } from '@angular/core';
import { OpenPost } from './open-post';
import { WritingComponent } from './writing.component';

@Component({
  selector: 'pf-edit-route',
  imports: [WritingComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (one of [opened()]; track one) {
      <pf-writing [file]="one" [line]="line()" />
    }
  `,
})
export class EditRouteComponent {
  readonly file = input<string>();
  readonly line = input<string>();
  private readonly post = viewChild(OpenPost);

  /** Each file gets components of its own, but one that is renamed while it is open keeps them. */
  protected readonly opened = linkedSignal<string, string>({
    source: () => this.file() ?? '',
    computation: (file, last) => (last && untracked(() => this.post()?.file()) === file ? last.value : file),
  });
}
