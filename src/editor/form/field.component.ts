import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  untracked,
  viewChild,
} from '@angular/core';
import type { FieldValue, FormField } from '../../model/editor';
import { MediaInserter } from '../media/media-inserter';
import { FormEdits } from '../writing/form-edits';
import { TermsComponent } from './terms.component';

type Control = HTMLInputElement | HTMLTextAreaElement;

@Component({
  selector: 'pf-field',
  imports: [TermsComponent],
  host: { '[attr.data-name]': 'field().name', '[attr.data-kind]': 'field().kind' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let own = field();
    @switch (own.kind) {
      @case ('flag') {
        <label class="check"
          ><input #control type="checkbox" (change)="report(control)" /> {{ own.label }}</label
        >
      }
      @case ('lines') {
        <label
          >{{ own.label }}
          <textarea
            #control
            rows="2"
            dir="auto"
            [required]="own.isRequired"
            (input)="report(control)"
          ></textarea>
        </label>
      }
      @case ('list') {
        <label
          >{{ own.label }}
          <input
            #control
            autocomplete="off"
            placeholder="One, another"
            [required]="own.isRequired"
            (input)="report(control)"
        /></label>
        <pf-terms [name]="own.name" [control]="control" />
      }
      @case ('picture') {
        <label
          >{{ own.label }}
          <input #control autocomplete="off" [required]="own.isRequired" (input)="report(control)"
        /></label>
        <button type="button" aria-label="Choose a picture" (click)="choosePicture()">Choose…</button>
      }
      @case ('nested') {
        <label>{{ own.label }} <input readonly value="See the front matter's text" /></label>
      }
      @default {
        <label>
          {{ own.label }}
          <input
            #control
            autocomplete="off"
            dir="auto"
            [type]="isPlainDate() ? 'date' : 'text'"
            [required]="own.isRequired"
            (input)="report(control)"
          />
        </label>
      }
    }
  `,
})
export class FieldComponent {
  private readonly edits = inject(FormEdits);
  private readonly media = inject(MediaInserter);
  readonly field = input.required<FormField>();
  private readonly control = viewChild<ElementRef<Control>>('control');

  /** A date picker would drop a time. Once it is a text box it stays one, so that it can't change under the cursor. */
  protected readonly isPlainDate = linkedSignal<FormField, boolean>({
    source: this.field,
    computation: ({ kind, value }, last) =>
      kind === 'date' && last?.value !== false && /^(?:\d{4}-\d\d-\d\d)?$/.test(String(value)),
  });

  constructor() {
    afterRenderEffect(() => {
      const { name, value } = this.field();
      const control = this.control()?.nativeElement;
      // A space or comma that was just typed is not in the value yet.
      if (
        !control ||
        untracked(this.edits.waiting).has(name) ||
        String(this.valueIn(control)) === String(value)
      )
        return;
      if (typeof value === 'boolean') (control as HTMLInputElement).checked = value;
      else control.value = Array.isArray(value) ? value.join(', ') : value;
    });
  }

  protected report(control: Control): void {
    this.edits.set(this.field().name, this.valueIn(control));
  }

  protected async choosePicture(): Promise<void> {
    const chosen = await this.media.chooseLeadPicture();
    if (!chosen) return;
    this.edits.set(this.field().name, chosen.name);
    this.edits.set('imageAlt', chosen.description);
  }

  private valueIn(control: Control): FieldValue {
    const { kind } = this.field();
    if (kind === 'flag') return (control as HTMLInputElement).checked;
    return kind === 'list'
      ? control.value
          .split(',')
          .map((term) => term.trim())
          .filter(Boolean)
      : control.value.trim();
  }
}
