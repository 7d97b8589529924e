import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';

/** A modal dialog that opens as soon as it is rendered. Closing it returns the focus to where it was. */
@Component({
  selector: 'pf-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dialog #dialog [class.wide]="isWide()" [attr.aria-label]="heading()" (close)="closed.emit()">
      <h2>{{ heading() }}</h2>
      <ng-content />
    </dialog>
  `,
})
export class DialogComponent {
  readonly heading = input.required<string>();
  readonly isWide = input(false);
  readonly closed = output();
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    afterNextRender(() => {
      const dialog = this.dialog().nativeElement;
      dialog.showModal();
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
    });
  }

  close(): void {
    this.dialog().nativeElement.close();
  }
}
