import { inject, Injectable } from '@angular/core';
import { acceptCompletion, autocompletion, completionStatus } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { dropCursor, EditorView, highlightSpecialChars, keymap, placeholder } from '@codemirror/view';
import { classHighlighter, tagHighlighter, tags } from '@lezer/highlight';
import { MediaInserter } from '../media/media-inserter';
import { Api } from '../server/api';
import { SiteStore } from '../server/site-store';
import { OpenPost } from '../writing/open-post';
import { blockCompletions } from './block-completions';
import { BLOCK_MENU } from './block-menu';
import { FORMATS } from './formats';
import { linkCompletions } from './link-completions';
import { handlePasteAndDrop } from './pasting';

const MARKDOWN_HIGHLIGHTER = tagHighlighter([
  { tag: tags.processingInstruction, class: 'tok-mark' },
  { tag: tags.monospace, class: 'tok-code' },
  { tag: tags.quote, class: 'tok-quote' },
]);

/** The list of completions scrolls, so it must be focusable for keyboards and screen readers. */
const FOCUSABLE_COMPLETIONS = EditorView.updateListener.of(({ state, view }) => {
  if (completionStatus(state)) view.dom.querySelector('[role=listbox]')?.setAttribute('tabindex', '0');
});

/** Control characters other than tabs and line breaks, direction overrides, and the byte order mark. */
const INVISIBLE_CHARACTERS = /[^\P{Cc}\t\n]|[\u202d\u202e\ufeff]/gu;

/** The CodeMirror extensions that the main text box and the editor of a single block share. */
@Injectable()
export class MarkdownExtensions {
  private readonly api = inject(Api);
  private readonly site = inject(SiteStore);
  private readonly post = inject(OpenPost);
  private readonly media = inject(MediaInserter);

  create(label: string): Extension {
    const { api, site, post, media } = this;
    return [
      markdown({ base: markdownLanguage, completeHTMLTags: false }),
      syntaxHighlighting(classHighlighter),
      syntaxHighlighting(MARKDOWN_HIGHLIGHTER),
      BLOCK_MENU,
      autocompletion({
        icons: false,
        override: [
          linkCompletions({
            currentFile: post.file,
            loadListing: () => site.listing(),
            loadAnchors: (file) => api.call('anchors', { file }).catch(() => []),
          }),
          blockCompletions(
            () => site.info()?.blocks ?? [],
            () => void media.choose(),
          ),
        ],
      }),
      FOCUSABLE_COMPLETIONS,
      handlePasteAndDrop(
        (files) => void media.insert(files),
        (pasted) => void media.uploadInlinePictures(pasted),
      ),
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        ...FORMATS.flatMap(({ key, run }) => (key ? { key, run } : [])),
        ...defaultKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      search({ top: true }),
      dropCursor(),
      highlightSpecialChars({ specialChars: INVISIBLE_CHARACTERS }),
      placeholder('Write here. Type / for a picture, a table or any block.'),
      EditorView.lineWrapping,
      EditorView.perLineTextDirection.of(true),
      EditorView.contentAttributes.of({
        'aria-label': label,
        spellcheck: 'true',
        autocapitalize: 'sentences',
        autocorrect: 'on',
      }),
    ];
  }
}
