import { ChangeDetectionStrategy, Component, input, linkedSignal, untracked, viewChild } from '@angular/core';
import { OpenPost } from './open-post';
import { WritingComponent } from './writing.component';

@Component({
  selector: 'pf-edit-route',
  imports: [WritingComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (opened of [openedFile()]; track opened) {
      <pf-writing [file]="opened" [line]="line()" />
    }
  `,
})
export class EditRouteComponent {
  readonly file = input<string>();
  readonly line = input<string>();
  private readonly post = viewChild(OpenPost);

  /**
   * The template creates a new `pf-writing` whenever this changes, so each file gets components of its own. It does
   * not change when the open file is renamed, so that file keeps its components.
   */
  protected readonly openedFile = linkedSignal<string, string>({
    source: () => this.file() ?? '',
    computation: (file, previous) => {
      if (!previous) return file;
      const isAlreadyOpen = untracked(() => this.post()?.file()) === file;
      return isAlreadyOpen ? previous.value : file;
    },
  });
}
