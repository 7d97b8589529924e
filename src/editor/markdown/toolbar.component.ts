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
        [attr.aria-disabled]="tool.isEnabled?.() === false"
        [title]="tooltip(tool)"
        [tabIndex]="$index === focusedIndex() ? 0 : -1"
        (mousedown)="$event.preventDefault()"
        (click)="runTool(tool)"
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
  /** The toolbar is a single stop for the Tab key, and the arrow keys move between its buttons. */
  protected readonly focusedIndex = signal(0);

  protected readonly tools: (Format & { isEnabled?: () => boolean })[] = [
    { label: 'Insert a block', icon: 'M12 5v14M5 12h14', run: openBlockMenu },
    {
      label: 'Add a picture or sound',
      icon: 'M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 4M15.5 9h.1',
      run: (): boolean => {
        void this.media.choose();
        return true;
      },
    },
    ...FORMATS,
    {
      label: 'Undo',
      icon: 'M8 6l-4 4 4 4M4 10h11a4.5 4.5 0 0 1 0 9h-4',
      key: 'Mod-z',
      run: () => this.text.undo(),
      isEnabled: this.text.canUndo,
    },
    {
      label: 'Redo',
      icon: 'M16 6l4 4-4 4M20 10H9a4.5 4.5 0 0 0 0 9h4',
      key: 'Mod-Shift-z',
      run: () => this.text.redo(),
      isEnabled: this.text.canRedo,
    },
  ];

  protected tooltip({ label, key }: Format): string {
    if (!key) return label;
    const isApple = /Mac|iP/.test(navigator.userAgent);
    const shortcut = key
      .replace('Mod', isApple ? 'Cmd' : 'Ctrl')
      .replaceAll('-', '+')
      .replace(/.$/, (letter) => letter.toUpperCase());
    return `${label} (${shortcut})`;
  }

  protected runTool({ run }: Format): void {
    this.text.view.focus();
    run(this.text.view);
  }

  protected onKey(event: KeyboardEvent): void {
    const { length } = this.tools;
    const indexByKey: Record<string, number> = {
      ArrowRight: this.focusedIndex() + 1,
      ArrowLeft: this.focusedIndex() - 1,
      Home: 0,
      End: length - 1,
    };
    const next = indexByKey[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.focusedIndex.set((next + length) % length);
    this.buttons()[this.focusedIndex()]?.nativeElement.focus();
  }
}
