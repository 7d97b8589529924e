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
import { marginsAt } from '../markdown/formats';
import { Notices } from '../shell/notices';
import { PostText } from '../writing/post-text';
import { BlockEditorComponent } from './block-editor.component';
import { moveBlock } from './move-block';
import type { PlacedBlock } from './place-blocks';
import { sourceBlocksOf } from './source-blocks';

const DRAG_PIXELS = 6;
const EDGE_PIXELS = 48;

/**
 * Lies over the page, with an outline for each block. It belongs to the editor's origin, so a post's script
 * can neither see the Markdown nor make a click.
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
  /** Among the source's blocks. */
  protected readonly active = signal(-1);
  protected readonly activeBlock = computed(() => this.placed().find(({ index }) => index === this.active()));
  protected readonly opened = signal<PlacedBlock[]>([]);
  /** The block that a dragged one would take the place of. */
  protected readonly target = signal<PlacedBlock | undefined>(undefined);
  protected readonly said = signal('');
  private drag?: { startY: number; hasMoved: boolean };
  private isFollowed = false;

  constructor() {
    afterRenderEffect(() => {
      this.host.scrollTop = this.top();
    });
    afterRenderEffect(() => {
      const index = this.activeBlock()?.index;
      if (index !== undefined && this.isFollowed && untracked(this.opened).length === 0)
        this.host.querySelector(`#block-${index}`)?.scrollIntoView({ block: 'nearest' });
    });
    afterNextRender(() => {
      this.active.set(this.placed().find(({ box }) => box[1] >= this.top())?.index ?? 0);
      this.list().nativeElement.focus({ preventScroll: true });
    });
  }

  protected onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const placed = this.placed();
    const next =
      step === 1
        ? placed.find(({ index }) => index > this.active())
        : placed.findLast(({ index }) => index < this.active());
    this.isFollowed = true;
    if (step && event.altKey) this.step(step);
    else if (step) this.active.set(next?.index ?? this.active());
    else if (event.key === 'Home' || event.key === 'End')
      this.active.set(placed.at(event.key === 'End' ? -1 : 0)?.index ?? 0);
    else if (event.key === 'Enter') this.open();
    else return;
    event.preventDefault();
  }

  /** A finger scrolls the page, unless it is on the grip. */
  protected press(event: PointerEvent, { index }: PlacedBlock): void {
    if (event.button !== 0) return;
    this.isFollowed = false;
    this.opened.set([]);
    this.active.set(index);
    this.drag = { startY: event.clientY, hasMoved: false };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  protected pull({ clientY }: PointerEvent): void {
    if (!this.drag || !(this.drag.hasMoved ||= Math.abs(clientY - this.drag.startY) > DRAG_PIXELS)) return;
    const { top, bottom } = this.host.getBoundingClientRect();
    this.host.scrollTop +=
      Math.max(0, clientY - bottom + EDGE_PIXELS) + Math.min(0, clientY - top - EDGE_PIXELS);
    const height = clientY - top + this.host.scrollTop;
    const isPassed = ({ index, box }: PlacedBlock, side: number): boolean =>
      (index - this.active()) * side > 0 && (height - box[1] - box[3] / 2) * side >= 0;
    this.target.set(
      this.placed().findLast((block) => isPassed(block, 1)) ??
        this.placed().find((block) => isPassed(block, -1)),
    );
  }

  protected release({ type }: PointerEvent): void {
    const { drag } = this;
    const target = this.target();
    this.drag = undefined;
    this.target.set(undefined);
    if (type !== 'pointerup' || !drag) return;
    if (!drag.hasMoved) this.open();
    else if (target && !this.moveTo(target.index))
      this.notices.say('There, Markdown would join it with its neighbour, so it stays.');
  }

  protected close(step = 0): void {
    this.opened.set([]);
    this.list().nativeElement.focus({ preventScroll: true });
    this.isFollowed = step !== 0;
    if (step) this.step(step);
  }

  protected addAtEnd(): void {
    const { view } = this.text;
    const insert = marginsAt(view.state, view.state.doc.length, view.state.doc.length)[0];
    view.dispatch({ changes: { from: view.state.doc.length, insert } });
    const { length } = view.state.doc;
    const [left, top, width, height] = this.endBox();
    this.opened.set([
      {
        index: -1,
        source: { from: length, to: length, text: '', shown: '', kind: 'paragraph' },
        box: [left, top + height + 16, width, 24],
      },
    ]);
  }

  protected endBox(): PageBlock['box'] {
    return this.placed().at(-1)?.box ?? [24, 200, this.host.clientWidth - 48, 0];
  }

  protected labelOf({ source: { kind, text } }: PlacedBlock): string {
    return `${kind === 'other' ? 'block' : kind}: ${text.slice(0, 80)}`;
  }

  private open(): void {
    const block = this.activeBlock();
    const source = sourceBlocksOf(this.text.view.state)[this.active()];
    if (block && source) this.opened.set([{ ...block, source }]);
  }

  private step(side: number): void {
    const blocks = sourceBlocksOf(this.text.view.state);
    for (let target = this.active() + side; blocks[target]; target += side)
      if (blocks[target]?.kind !== 'unseen' && this.moveTo(target)) return;
    this.said.set('It can go no further.');
  }

  private moveTo(target: number): boolean {
    const { view } = this.text;
    const blocks = sourceBlocksOf(view.state);
    const changes =
      blocks[target] && blocks[this.active()] && moveBlock(view.state, blocks, this.active(), target);
    if (!changes) return false;
    view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'move' });
    this.active.set(target);
    this.said.set(`Moved to place ${target + 1} of ${blocks.length}.`);
    return true;
  }
}
