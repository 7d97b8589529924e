import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** A title with code in it. */
@Component({
  selector: 'pf-title-pieces',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (piece of pieces(); track $index) {
      @if ($odd) {
        <code [textContent]="piece"></code>
      } @else {
        <span [textContent]="piece"></span>
      }
    }
  `,
})
export class TitlePiecesComponent {
  /** The pieces alternate between text and code, and start with text. */
  readonly pieces = input.required<string[]>();
}
