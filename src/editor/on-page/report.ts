import type { PageBlock, PageReport } from '../../model/editor';

/** Measuring waits until the new text is painted. */
const MEASURE_DELAY_MS = 40;
const MAX_TEXT_LENGTH = 300;

const KIND_BY_SELECTOR: [selector: string, kind: PageBlock['kind']][] = [
  ['h1,h2,h3,h4,h5,h6', 'heading'],
  ['hr', 'rule'],
  ['ul,ol', 'list'],
  ['blockquote', 'quote'],
  ['pre,:has(>pre)', 'code'],
  ['table,:has(>table)', 'table'],
  ['img,:has(>img,>a>img)', 'picture'],
  ['p', 'paragraph'],
];

function readLeadingText(element: Element): string {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let words = element.querySelector('img')?.alt ?? '';
  while (words.length < MAX_TEXT_LENGTH && walker.nextNode()) {
    words += ` ${walker.currentNode.textContent ?? ''}`;
  }
  return words.slice(0, MAX_TEXT_LENGTH);
}

function measureBlocks(): PageBlock[] {
  return Array.from(document.querySelector('.pf-body')?.children ?? []).flatMap((element): PageBlock[] => {
    const { left, top, width, height } = element.getBoundingClientRect();
    if (height === 0 || element.matches('.footnotes')) return [];
    const kind = KIND_BY_SELECTOR.find(([selector]) => element.matches(selector))?.[1] ?? 'other';
    return [{ box: [left, top + scrollY, width, height], words: readLeadingText(element), kind }];
  });
}

type SendReport = (report: PageReport) => void;

function reportLayoutChanges(send: SendReport): void {
  let timer: number | undefined;
  const scheduleReport = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      send({
        postfold: 'layout',
        path: location.pathname,
        height: document.documentElement.scrollHeight,
        blocks: measureBlocks(),
      });
    }, MEASURE_DELAY_MS);
  };
  new MutationObserver(scheduleReport).observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
  });
  new ResizeObserver(scheduleReport).observe(document.body);
}

function syncScrolling(send: SendReport, editorOrigin: string): void {
  // Only the user's scrolling is reported, so that the editor does not follow a scroll that it asked for.
  let isUserScrolling = false;
  const onUserInput = (): void => {
    isUserScrolling = true;
  };
  for (const type of ['wheel', 'pointerdown', 'pointermove', 'keydown']) {
    addEventListener(type, onUserInput, { passive: true });
  }
  addEventListener('scroll', () => {
    if (isUserScrolling) send({ postfold: 'scroll', top: scrollY });
  });
  addEventListener('message', (event: MessageEvent<PageReport | null>) => {
    if (event.origin !== editorOrigin || event.data?.postfold !== 'scroll') return;
    isUserScrolling = false;
    scrollTo({ top: event.data.top, behavior: 'instant' });
  });
}

function reportSaveShortcut(send: SendReport): void {
  addEventListener('keydown', (event) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    send({ postfold: 'save' });
  });
}

/** The editor shows problems at their lines, so the page need not show them too. */
function hideErrorOverlay(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('#pf-dev-errors{display:none}');
  document.adoptedStyleSheets.push(sheet);
}

/**
 * Tells the editor where the body's blocks are, and scrolls when the editor asks. Reports are addressed to the
 * editor's origin, so any other site that frames this page receives nothing.
 */
export function reportToEditor(editorOrigin: string): void {
  const send: SendReport = (report) => {
    parent.postMessage(report, editorOrigin);
  };
  reportLayoutChanges(send);
  syncScrolling(send, editorOrigin);
  reportSaveShortcut(send);
  hideErrorOverlay();
}
