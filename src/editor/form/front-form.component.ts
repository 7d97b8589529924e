import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  linkedSignal,
  viewChild,
} from '@angular/core';
import type { FormField } from '../../model/editor';
import { FormEdits } from '../writing/form-edits';
import { LivePreview } from '../writing/live-preview';
import { PostText } from '../writing/post-text';
import { FieldComponent } from './field.component';

const isMissingRequiredValue = ({ isRequired, value }: FormField): boolean =>
  isRequired === true && String(value) === '';

@Component({
  selector: 'pf-front-form',
  imports: [FieldComponent],
  host: { role: 'group', 'aria-label': 'Front matter', '(focusout)': 'edits.endTypingRun()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="main-fields">
      @for (field of mainFields(); track field.name) {
        <pf-field [field]="field" />
      }
    </div>
    <details #more [open]="isOpen()">
      <summary>Picture, description and more</summary>
      <div class="more-fields">
        @for (field of otherFields(); track field.name) {
          <pf-field [field]="field" />
        }
        @if (text.head() || hasTypedRawHead) {
          <label class="whole-row">
            Front matter as text
            <textarea
              #raw
              class="code"
              spellcheck="false"
              [rows]="text.headLineCount()"
              [value]="text.head()"
              (input)="hasTypedRawHead = true; edits.setHead(raw.value)"
            ></textarea>
          </label>
        }
      </div>
    </details>
  `,
})
export class FrontFormComponent {
  protected readonly text = inject(PostText);
  protected readonly edits = inject(FormEdits);
  private readonly form = inject(LivePreview).form;
  private readonly more = viewChild.required<ElementRef<HTMLDetailsElement>>('more');
  private readonly raw = viewChild<ElementRef<HTMLTextAreaElement>>('raw');

  protected readonly mainFields = computed(() => this.form()?.filter(({ isMain }) => isMain));
  protected readonly otherFields = computed(() => this.form()?.filter(({ isMain }) => !isMain));
  /** Once the author has typed in the raw text box, it stays visible even if they empty it. */
  protected hasTypedRawHead = false;
  /** The section opens if a required field is empty or the front matter can't be read. Only the author closes it. */
  protected readonly isOpen = linkedSignal<boolean, boolean>({
    source: () => this.otherFields()?.some(isMissingRequiredValue) ?? true,
    computation: (needsAttention, previous) => needsAttention || previous?.value === true,
  });

  showText(): void {
    this.more().nativeElement.open = true;
    this.raw()?.nativeElement.focus();
  }
}
