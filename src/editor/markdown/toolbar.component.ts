import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  signal,
  viewChildren,
} from '@angular/core';
import { MediaInserter } from '../media/media-inserter';
import { PostText } from '../writing/post-text';
import { openBlockMenu } from './block-menu';
import { type Format, FORMATS } from './formats';

@Component({
  selector: 'pf-toolbar',
  host: { role: 'toolbar', 'aria-label': 'Formatting', '(keydown)': 'onKey($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (tool of tools; track tool.label) {
      <button
        #button
        type="button"
        class="quiet"
        [attr.aria-label]="tool.label"
        [attr.aria-disabled]="tool.isOn?.() === false"
        [title]="tool.label + (tool.key ? ' (' + keyName(tool.key) + ')' : '')"
        [tabIndex]="$index === current() ? 0 : -1"
        (mousedown)="$event.preventDefault()"
        (click)="use(tool)"
      >
        <svg viewBox="0 0 24 24" aria-hidden="true"><path [attr.d]="tool.icon" /></svg>
      </button>
    }
  `,
})
export class ToolbarComponent {
  private readonly text = inject(PostText);
  private readonly media = inject(MediaInserter);
  private readonly buttons = viewChildren<ElementRef<HTMLElement>>('button');
  /** The bar is one stop for the Tab key. */
  protected readonly current = signal(0);

  protected readonly tools: (Format & { isOn?: () => boolean })[] = [
    { label: 'Insert a block', icon: 'M12 5v14M5 12h14', run: openBlockMenu },
    {
      label: 'Add a picture or sound',
      icon: 'M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 4M15.5 9h.1',
      run: () => Boolean(this.media.choose()),
    },
    ...FORMATS,
    {
      label: 'Undo',
      icon: 'M8 6l-4 4 4 4M4 10h11a4.5 4.5 0 0 1 0 9h-4',
      key: 'Mod-z',
      run: () => this.text.undo(),
      isOn: this.text.canUndo,
    },
    {
      label: 'Redo',
      icon: 'M16 6l4 4-4 4M20 10H9a4.5 4.5 0 0 0 0 9h4',
      key: 'Mod-Shift-z',
      run: () => this.text.redo(),
      isOn: this.text.canRedo,
    },
  ];

  protected keyName(key: string): string {
    return key
      .replace('Mod', /Mac|iP/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl')
      .replaceAll('-', '+')
      .replace(/.$/, (last) => last.toUpperCase());
  }

  protected use({ run }: Format): void {
    this.text.view.focus();
    run(this.text.view);
  }

  protected onKey(event: KeyboardEvent): void {
    const { length } = this.tools;
    const next = { ArrowRight: this.current() + 1, ArrowLeft: this.current() - 1, Home: 0, End: -1 }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    this.current.set((next + length) % length);
    this.buttons()[this.current()]?.nativeElement.focus();
  }
}
