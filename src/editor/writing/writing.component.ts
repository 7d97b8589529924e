import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  inject,
  Injector,
  input,
  type OnDestroy,
  type OnInit,
  signal,
  viewChild,
} from '@angular/core';
import { Title } from '@angular/platform-browser';
import { lintGutter } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { FrontFormComponent } from '../form/front-form.component';
import { MarkdownKit } from '../markdown/markdown-kit';
import { ToolbarComponent } from '../markdown/toolbar.component';
import { DescribeMediaComponent } from '../media/describe-media.component';
import { MediaInserter } from '../media/media-inserter';
import { PagePaneComponent } from '../page/page-pane.component';
import { messageOf } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { FileBannersComponent } from '../versions/file-banners.component';
import { HistoryComponent } from '../versions/history.component';
import { FormEdits } from './form-edits';
import { LivePreview } from './live-preview';
import { OpenPost } from './open-post';
import { PostText } from './post-text';

@Component({
  selector: 'pf-writing',
  imports: [
    DescribeMediaComponent,
    FileBannersComponent,
    FrontFormComponent,
    HistoryComponent,
    PagePaneComponent,
    ToolbarComponent,
  ],
  providers: [FormEdits, LivePreview, MarkdownKit, MediaInserter, OpenPost, PostText],
  host: {
    '(document:keydown)': 'onKey($event)',
    '(window:focus)': 'preview.send()',
    '(window:beforeunload)': 'onLeaving($event)',
    '(window:pagehide)': 'onLeaving($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './writing.component.html',
})
export class WritingComponent implements OnInit, OnDestroy {
  protected readonly post = inject(OpenPost);
  protected readonly text = inject(PostText);
  protected readonly preview = inject(LivePreview);
  protected readonly media = inject(MediaInserter);
  private readonly edits = inject(FormEdits);
  private readonly kit = inject(MarkdownKit);
  private readonly injector = inject(Injector);
  readonly file = input.required<string>();
  readonly line = input<string>();

  private readonly box = viewChild.required<ElementRef<HTMLElement>>('box');
  private readonly form = viewChild.required(FrontFormComponent);
  private readonly banners = viewChild.required(FileBannersComponent);
  protected readonly failure = signal('');
  /** Which of the two a narrow screen shows. */
  protected readonly side = signal<'text' | 'page'>('text');
  protected readonly showsHistory = signal(false);
  protected readonly title = computed(() => String(this.preview.form()?.[0]?.value ?? '') || this.file());

  protected readonly saveState = computed(() => {
    if (this.post.isSaving()) return 'Saving…';
    if (this.post.isUnsaved()) return 'Unsaved';
    return this.post.isGone() ? 'No file' : 'Saved';
  });

  constructor() {
    const title = inject(Title);
    effect(() => {
      title.setTitle(`${this.post.isUnsaved() ? '• ' : ''}${this.title()} · Postfold`);
    });
    inject(ChangeFeed).listen(() => {
      if (this.failure() && !this.post.isOpen()) void this.open();
    });
  }

  ngOnInit(): void {
    void this.open();
  }

  ngOnDestroy(): void {
    if (this.post.isOpen()) this.post.keep();
  }

  protected async save(): Promise<void> {
    const copy = (await this.post.save())?.copy;
    if (copy) await this.banners().compareCopy(copy);
  }

  protected goTo(line = 1): void {
    const { view } = this.text;
    const number = Math.min(line - this.text.linesAbove(), view.state.doc.lines);
    if (number < 1) this.form().showText();
    else {
      const { from } = view.state.doc.line(number);
      view.dispatch({
        selection: { anchor: from },
        effects: EditorView.scrollIntoView(from, { y: 'center' }),
      });
      view.focus();
    }
  }

  protected onKey(event: KeyboardEvent): void {
    const key =
      (event.ctrlKey || event.metaKey) && !event.altKey && !event.defaultPrevented
        ? event.key.toLowerCase()
        : '';
    const isHistoryKey =
      (key === 'z' || key === 'y') && !(event.target as Element).closest('dialog, .cm-panel');
    if (key !== 's' && !isHistoryKey) return;
    event.preventDefault();
    if (key === 's') void this.save();
    else
      this.edits.settle().then(
        () => (key === 'y' || event.shiftKey ? this.text.redo() : this.text.undo()),
        () => undefined,
      );
  }

  protected onLeaving(event: Event): void {
    if (this.post.isOpen() && this.post.isUnsaved() && !this.post.keeper.isAtRisk) this.post.keep();
    if (this.post.keeper.isAtRisk) event.preventDefault();
  }

  private async open(): Promise<void> {
    try {
      await this.post.open(this.file(), [
        this.kit.extensions('Markdown'),
        lintGutter(),
        EditorView.scrollMargins.of(() => ({ top: 60, bottom: 80 })),
      ]);
      this.failure.set('');
    } catch (cause) {
      if (!this.post.isOpen()) this.failure.set(messageOf(cause));
    }
    if (this.post.isOpen())
      afterNextRender(
        () => {
          this.box().nativeElement.append(this.text.view.dom);
          // A phone's keyboard would cover the text.
          if (this.line()) this.goTo(Number(this.line()));
          else if (matchMedia('(pointer: fine)').matches) this.text.view.focus();
        },
        { injector: this.injector },
      );
  }
}
