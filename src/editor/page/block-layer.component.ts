import {
  afterNextRender,
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { isolateHistory } from '@codemirror/commands';
import type { PageBlock } from '../../model/editor';
import { missingLineBreaks } from '../markdown/insert-block';
import { Notices } from '../shell/notices';
import { PostText } from '../writing/post-text';
import { BlockEditorComponent } from './block-editor.component';
import { moveBlock } from './move-block';
import type { PlacedBlock } from './place-blocks';
import { findSourceBlocks } from './source-blocks';

const DRAG_THRESHOLD_PIXELS = 6;
const AUTO_SCROLL_EDGE_PIXELS = 48;

/**
 * Covers the page with an outline for each block. The layer belongs to the editor's origin, so a script in a post
 * can neither read the Markdown nor fake a click.
 */
@Component({
  selector: 'pf-block-layer',
  imports: [BlockEditorComponent],
  host: { '(scroll)': 'scrolled.emit(host.scrollTop)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './block-layer.component.html',
})
export class BlockLayerComponent {
  protected readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly notices = inject(Notices);
  private readonly text = inject(PostText);
  readonly placed = input.required<PlacedBlock[]>();
  readonly height = input.required<number>();
  readonly top = input.required<number>();
  readonly scrolled = output<number>();

  private readonly list = viewChild.required<ElementRef<HTMLElement>>('list');
  /** An index into the source's blocks, some of which may not be on the page. */
  protected readonly activeIndex = signal(-1);
  protected readonly activeBlock = computed(() =>
    this.placed().find(({ index }) => index === this.activeIndex()),
  );
  /** Holds at most one block. It is a list so that `@for` creates a new editor for each block. */
  protected readonly blockInEditor = signal<PlacedBlock[]>([]);
  /** The block that a dragged one would take the place of. */
  protected readonly dropTarget = signal<PlacedBlock | undefined>(undefined);
  /** A message for screen readers. */
  protected readonly announcement = signal('');
  private drag?: { startY: number; hasMoved: boolean };
  /** True while the keyboard is in use, so that the active block stays in view. */
  private scrollsToActive = false;

  constructor() {
    afterRenderEffect(() => {
      this.host.scrollTop = this.top();
    });
    afterRenderEffect(() => {
      const index = this.activeBlock()?.index;
      if (index !== undefined && this.scrollsToActive && untracked(this.blockInEditor).length === 0) {
        this.host.querySelector(`#block-${index}`)?.scrollIntoView({ block: 'nearest' });
      }
    });
    afterNextRender(() => {
      this.activeIndex.set(this.placed().find(({ box }) => box[1] >= this.top())?.index ?? 0);
      this.list().nativeElement.focus({ preventScroll: true });
    });
  }

  protected onKey(event: KeyboardEvent): void {
    this.scrollsToActive = true;
    switch (event.key) {
      case 'ArrowDown':
      case 'ArrowUp': {
        const direction = event.key === 'ArrowDown' ? 1 : -1;
        if (event.altKey) this.moveActiveBlock(direction);
        else this.activateNeighbour(direction);
        break;
      }
      case 'Home':
        this.activeIndex.set(this.placed().at(0)?.index ?? 0);
        break;
      case 'End':
        this.activeIndex.set(this.placed().at(-1)?.index ?? 0);
        break;
      case 'Enter':
        this.editActiveBlock();
        break;
      default:
        return;
    }
    event.preventDefault();
  }

  /** A touch scrolls the page and cancels the drag, unless it starts on the block's grip. */
  protected onPointerDown(event: PointerEvent, { index }: PlacedBlock): void {
    if (event.button !== 0) return;
    this.scrollsToActive = false;
    this.blockInEditor.set([]);
    this.activeIndex.set(index);
    this.drag = { startY: event.clientY, hasMoved: false };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  protected onPointerMove({ clientY }: PointerEvent): void {
    const { drag } = this;
    if (!drag) return;
    if (Math.abs(clientY - drag.startY) > DRAG_THRESHOLD_PIXELS) drag.hasMoved = true;
    if (!drag.hasMoved) return;
    const { top, bottom } = this.host.getBoundingClientRect();
    const scrollDown = Math.max(0, clientY - (bottom - AUTO_SCROLL_EDGE_PIXELS));
    const scrollUp = Math.max(0, top + AUTO_SCROLL_EDGE_PIXELS - clientY);
    this.host.scrollTop += scrollDown - scrollUp;
    this.dropTarget.set(this.findDropTarget(clientY - top + this.host.scrollTop));
  }

  protected onPointerEnd({ type }: PointerEvent): void {
    const { drag } = this;
    const target = this.dropTarget();
    this.drag = undefined;
    this.dropTarget.set(undefined);
    if (type !== 'pointerup' || !drag) return;
    if (!drag.hasMoved) {
      this.editActiveBlock();
    } else if (target) {
      const hasMoved = this.moveTo(target.index);
      if (!hasMoved) this.notices.show('There, Markdown would join it with its neighbour, so it stays.');
    }
  }

  protected close(step = 0): void {
    this.blockInEditor.set([]);
    this.list().nativeElement.focus({ preventScroll: true });
    this.scrollsToActive = step !== 0;
    if (step) this.moveActiveBlock(step);
  }

  protected addAtEnd(): void {
    const { view } = this.text;
    const end = view.state.doc.length;
    const [lineBreaks] = missingLineBreaks(view.state, end, end);
    view.dispatch({ changes: { from: end, insert: lineBreaks } });
    const { length } = view.state.doc;
    const [left, top, width, height] = this.lastBox();
    this.blockInEditor.set([
      {
        index: -1,
        source: { from: length, to: length, text: '', visibleText: '', kind: 'paragraph' },
        box: [left, top + height + 16, width, 24],
      },
    ]);
  }

  protected lastBox(): PageBlock['box'] {
    return this.placed().at(-1)?.box ?? [24, 200, this.host.clientWidth - 48, 0];
  }

  protected dropSide(block: PlacedBlock): 'before' | 'after' | null {
    if (block !== this.dropTarget()) return null;
    return block.index > this.activeIndex() ? 'after' : 'before';
  }

  protected describeBlock({ source: { kind, text } }: PlacedBlock): string {
    return `${kind === 'other' ? 'block' : kind}: ${text.slice(0, 80)}`;
  }

  private editActiveBlock(): void {
    const block = this.activeBlock();
    const source = findSourceBlocks(this.text.view.state)[this.activeIndex()];
    if (block && source) this.blockInEditor.set([{ ...block, source }]);
  }

  /** Returns the furthest block whose middle the pointer has passed, at `y` pixels from the top of the page. */
  private findDropTarget(y: number): PlacedBlock | undefined {
    const middle = ({ box: [, top, , height] }: PlacedBlock): number => top + height / 2;
    const active = this.activeIndex();
    const below = this.placed().findLast((block) => block.index > active && y >= middle(block));
    return below ?? this.placed().find((block) => block.index < active && y <= middle(block));
  }

  private activateNeighbour(direction: 1 | -1): void {
    const active = this.activeIndex();
    const neighbour =
      direction === 1
        ? this.placed().find(({ index }) => index > active)
        : this.placed().findLast(({ index }) => index < active);
    if (neighbour) this.activeIndex.set(neighbour.index);
  }

  /** Moves the block past the nearest visible block that it can safely pass. */
  private moveActiveBlock(direction: number): void {
    const blocks = findSourceBlocks(this.text.view.state);
    for (let target = this.activeIndex() + direction; blocks[target]; target += direction) {
      if (blocks[target]?.kind === 'unseen') continue;
      const hasMoved = this.moveTo(target);
      if (hasMoved) return;
    }
    this.announcement.set('It can go no further.');
  }

  /** @returns false if the block can't be moved there. */
  private moveTo(target: number): boolean {
    const { view } = this.text;
    const blocks = findSourceBlocks(view.state);
    if (!blocks[target] || !blocks[this.activeIndex()]) return false;
    const changes = moveBlock(view.state, blocks, this.activeIndex(), target);
    if (!changes) return false;
    view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'move' });
    this.activeIndex.set(target);
    this.announcement.set(`Moved to place ${target + 1} of ${blocks.length}.`);
    return true;
  }
}
