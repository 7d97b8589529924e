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

const PLAIN_DATE_OR_EMPTY = /^(?:\d{4}-\d\d-\d\d)?$/;

@Component({
  selector: 'pf-field',
  imports: [TermsComponent],
  host: { '[attr.data-name]': 'field().name', '[attr.data-kind]': 'field().kind' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let formField = field();
    @switch (formField.kind) {
      @case ('flag') {
        <label class="check"
          ><input #control type="checkbox" (change)="onInput(control)" /> {{ formField.label }}</label
        >
      }
      @case ('lines') {
        <label
          >{{ formField.label }}
          <textarea
            #control
            rows="2"
            dir="auto"
            [required]="formField.isRequired"
            (input)="onInput(control)"
          ></textarea>
        </label>
      }
      @case ('list') {
        <label
          >{{ formField.label }}
          <input
            #control
            autocomplete="off"
            placeholder="One, another"
            [required]="formField.isRequired"
            (input)="onInput(control)"
        /></label>
        <pf-terms [name]="formField.name" [control]="control" />
      }
      @case ('picture') {
        <label
          >{{ formField.label }}
          <input #control autocomplete="off" [required]="formField.isRequired" (input)="onInput(control)"
        /></label>
        <button type="button" aria-label="Choose a picture" (click)="choosePicture()">Choose…</button>
      }
      @case ('nested') {
        <label>{{ formField.label }} <input readonly value="See the front matter's text" /></label>
      }
      @default {
        <label>
          {{ formField.label }}
          <input
            #control
            autocomplete="off"
            dir="auto"
            [type]="isPlainDate() ? 'date' : 'text'"
            [required]="formField.isRequired"
            (input)="onInput(control)"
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

  /**
   * A date picker is used only for a date without a time, because it would drop the time. Once the control is a text
   * box it stays one, so that it does not change while the author types.
   */
  protected readonly isPlainDate = linkedSignal<FormField, boolean>({
    source: this.field,
    computation: ({ kind, value }, previous) => {
      const wasTextBox = previous?.value === false;
      return kind === 'date' && !wasTextBox && PLAIN_DATE_OR_EMPTY.test(String(value));
    },
  });

  constructor() {
    afterRenderEffect(() => {
      const { name, value } = this.field();
      const control = this.control()?.nativeElement;
      if (!control || untracked(this.edits.pending).has(name)) return;
      // Writing an equal value would remove a space or comma that was just typed.
      if (String(this.readValue(control)) === String(value)) return;
      if (typeof value === 'boolean') (control as HTMLInputElement).checked = value;
      else control.value = Array.isArray(value) ? value.join(', ') : value;
    });
  }

  protected onInput(control: Control): void {
    this.edits.set(this.field().name, this.readValue(control));
  }

  protected async choosePicture(): Promise<void> {
    const chosen = await this.media.chooseLeadPicture();
    if (!chosen) return;
    this.edits.set(this.field().name, chosen.name);
    this.edits.set('imageAlt', chosen.description);
  }

  private readValue(control: Control): FieldValue {
    const { kind } = this.field();
    if (kind === 'flag') return (control as HTMLInputElement).checked;
    if (kind !== 'list') return control.value.trim();
    return control.value
      .split(',')
      .map((term) => term.trim())
      .filter(Boolean);
  }
}
