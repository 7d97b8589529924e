import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { FormEdits } from '../writing/form-edits';
import { LivePreview } from '../writing/live-preview';
import { PostText } from '../writing/post-text';
import { FieldComponent } from './field.component';

@Component({
  selector: 'pf-front-form',
  imports: [FieldComponent],
  host: { role: 'group', 'aria-label': 'Front matter', '(focusout)': 'edits.endStreak()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="main-fields">
      @for (field of main(); track field.name) {
        <pf-field [field]="field" />
      }
    </div>
    <details #more [open]="isOpen()">
      <summary>Picture, description and more</summary>
      <div class="more-fields">
        @for (field of others(); track field.name) {
          <pf-field [field]="field" />
        }
        @if (text.head() || hasBeenTyped) {
          <label class="whole-row">
            Front matter as text
            <textarea
              #raw
              class="code"
              spellcheck="false"
              [rows]="text.linesAbove()"
              [value]="text.head()"
              (input)="hasBeenTyped = true; edits.setHead(raw.value)"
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

  protected readonly main = computed(() => this.form()?.filter(({ isMain }) => isMain));
  protected readonly others = computed(() => this.form()?.filter(({ isMain }) => !isMain));
  /** Its text box stays while it is emptied and filled again. */
  protected hasBeenTyped = false;
  /** It opens for what needs its author, and only they close it. */
  private needsAuthor = false;
  protected readonly isOpen = computed(
    () =>
      (this.needsAuthor ||=
        this.others()?.some(({ isRequired, value }) => isRequired && String(value) === '') ?? true),
  );

  showText(): void {
    this.more().nativeElement.open = true;
    this.raw()?.nativeElement.focus();
  }
}
