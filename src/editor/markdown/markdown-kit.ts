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
import { pasting } from './pasting';

const MARKS = tagHighlighter([
  { tag: tags.processingInstruction, class: 'tok-mark' },
  { tag: tags.monospace, class: 'tok-code' },
  { tag: tags.quote, class: 'tok-quote' },
]);

/** The list scrolls, so a screen reader must be able to enter it. */
const REACHABLE_COMPLETIONS = EditorView.updateListener.of(({ state, view }) => {
  if (completionStatus(state)) view.dom.querySelector('[role=listbox]')?.setAttribute('tabindex', '0');
});

/** All that a Markdown text box does: the whole text's, and one block's on the page. */
@Injectable()
export class MarkdownKit {
  private readonly api = inject(Api);
  private readonly site = inject(SiteStore);
  private readonly post = inject(OpenPost);
  private readonly media = inject(MediaInserter);

  extensions(label: string): Extension {
    const { api, site, post, media } = this;
    return [
      markdown({ base: markdownLanguage, completeHTMLTags: false }),
      syntaxHighlighting(classHighlighter),
      syntaxHighlighting(MARKS),
      BLOCK_MENU,
      autocompletion({
        icons: false,
        override: [
          linkCompletions({
            file: post.file,
            listing: () => site.listing(),
            anchorsOf: (file) => api.call('anchors', { file }).catch(() => []),
          }),
          blockCompletions(
            () => site.facts()?.blocks ?? [],
            () => void media.choose(),
          ),
        ],
      }),
      REACHABLE_COMPLETIONS,
      pasting(
        (files) => void media.insert(files),
        (pasted) => void media.storeInline(pasted),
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
      highlightSpecialChars({ specialChars: /[^\P{Cc}\t\n]|[\u202d\u202e\ufeff]/gu }),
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
