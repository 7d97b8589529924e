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
import { MarkdownExtensions } from '../markdown/markdown-extensions';
import { ToolbarComponent } from '../markdown/toolbar.component';
import { DescribeMediaComponent } from '../media/describe-media.component';
import { MediaInserter } from '../media/media-inserter';
import { PagePaneComponent } from '../page/page-pane.component';
import { errorMessage } from '../server/api';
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
  providers: [FormEdits, LivePreview, MarkdownExtensions, MediaInserter, OpenPost, PostText],
  host: {
    '(document:keydown)': 'onKey($event)',
    '(window:focus)': 'preview.refresh()',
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
  private readonly markdownExtensions = inject(MarkdownExtensions);
  private readonly injector = inject(Injector);
  readonly file = input.required<string>();
  readonly line = input<string>();

  private readonly textBox = viewChild.required<ElementRef<HTMLElement>>('textBox');
  private readonly form = viewChild.required(FrontFormComponent);
  private readonly banners = viewChild.required(FileBannersComponent);
  protected readonly failure = signal('');
  /** The pane that is shown on a screen too narrow for both. */
  protected readonly visiblePane = signal<'text' | 'page'>('text');
  protected readonly showsHistory = signal(false);
  protected readonly title = computed(() => {
    const titleField = this.preview.form()?.[0];
    return String(titleField?.value ?? '') || this.file();
  });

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
    // A file that could not be opened may appear later.
    inject(ChangeFeed).listen(() => {
      if (this.failure() && !this.post.isOpen()) void this.open();
    });
  }

  ngOnInit(): void {
    void this.open();
  }

  ngOnDestroy(): void {
    if (this.post.isOpen()) this.post.backUp();
  }

  protected async save(warning?: string): Promise<void> {
    const result = await this.post.save(warning);
    if (result?.copy) await this.banners().compareCopy(result.copy);
  }

  /** @param line a line of the file, which may be in the front matter. */
  protected goToLine(line = 1): void {
    const { view } = this.text;
    const bodyLine = Math.min(line - this.text.headLineCount(), view.state.doc.lines);
    if (bodyLine < 1) {
      this.form().showText();
      return;
    }
    const { from } = view.state.doc.line(bodyLine);
    view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    view.focus();
  }

  protected onKey(event: KeyboardEvent): void {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!isShortcut || event.defaultPrevented) return;
    const key = event.key.toLowerCase();
    if (key === 's') {
      event.preventDefault();
      void this.save();
    } else if (key === 'z' || key === 'y') {
      const hasOwnUndo = (event.target as Element).closest('dialog, .cm-panel') !== null;
      if (hasOwnUndo) return;
      event.preventDefault();
      this.stepHistory(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    }
  }

  protected onLeaving(event: Event): void {
    const { post } = this;
    if (post.isOpen() && post.isUnsaved() && !post.backup.isAtRisk) post.backUp();
    if (post.backup.isAtRisk) event.preventDefault();
  }

  /** Pending form values are written into the text first, so that they are in the undo history. */
  private stepHistory(direction: 'undo' | 'redo'): void {
    this.edits.flush().then(
      () => (direction === 'redo' ? this.text.redo() : this.text.undo()),
      () => undefined,
    );
  }

  private async open(): Promise<void> {
    try {
      await this.post.open(this.file(), [
        this.markdownExtensions.create('Markdown'),
        lintGutter(),
        EditorView.scrollMargins.of(() => ({ top: 60, bottom: 80 })),
      ]);
      this.failure.set('');
    } catch (cause) {
      if (!this.post.isOpen()) this.failure.set(errorMessage(cause));
    }
    if (this.post.isOpen()) afterNextRender(this.attachTextBox.bind(this), { injector: this.injector });
  }

  private attachTextBox(): void {
    this.textBox().nativeElement.append(this.text.view.dom);
    if (this.line()) {
      this.goToLine(Number(this.line()));
    } else if (matchMedia('(pointer: fine)').matches) {
      // On a phone, focusing would open a keyboard that covers the text.
      this.text.view.focus();
    }
  }
}
