import type { PageBlock, PageReport } from '../../model/editor';

/** Measuring waits until the new text is painted. */
const PAUSE_MILLISECONDS = 40;

const KINDS: [selector: string, kind: PageBlock['kind']][] = [
  ['h1,h2,h3,h4,h5,h6', 'heading'],
  ['hr', 'rule'],
  ['ul,ol', 'list'],
  ['blockquote', 'quote'],
  ['pre,:has(>pre)', 'code'],
  ['table,:has(>table)', 'table'],
  ['img,:has(>img,>a>img)', 'picture'],
  ['p', 'paragraph'],
];

function wordsOf(element: Element): string {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let words = element.querySelector('img')?.alt ?? '';
  while (words.length < 300 && walker.nextNode()) words += ` ${walker.currentNode.textContent ?? ''}`;
  return words.slice(0, 300);
}

function blocksOnPage(): PageBlock[] {
  return Array.from(document.querySelector('.pf-body')?.children ?? []).flatMap((element): PageBlock[] => {
    const { left, top, width, height } = element.getBoundingClientRect();
    if (height === 0 || element.matches('.footnotes')) return [];
    const kind = KINDS.find(([selector]) => element.matches(selector))?.[1] ?? 'other';
    return [{ box: [left, top + scrollY, width, height], words: wordsOf(element), kind }];
  });
}

/** Tells the editor where the body's blocks are, and scrolls as it says. Any other page around this one gets nothing. */
export function reportToEditor(origin: string): void {
  const tell = (report: PageReport): void => {
    parent.postMessage(report, origin);
  };
  let timer: number | undefined;
  const measure = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      tell({
        postfold: 'layout',
        path: location.pathname,
        height: document.documentElement.scrollHeight,
        blocks: blocksOnPage(),
      });
    }, PAUSE_MILLISECONDS);
  };
  new MutationObserver(measure).observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
  });
  new ResizeObserver(measure).observe(document.body);
  // The editor must not follow a scroll of its own making.
  let isByReader = false;
  for (const type of ['wheel', 'pointerdown', 'pointermove', 'keydown'])
    addEventListener(type, () => (isByReader = true), { passive: true });
  addEventListener('scroll', () => {
    if (isByReader) tell({ postfold: 'scroll', top: scrollY });
  });
  addEventListener('message', (event: MessageEvent<PageReport | null>) => {
    if (event.origin !== origin || event.data?.postfold !== 'scroll') return;
    isByReader = false;
    scrollTo({ top: event.data.top, behavior: 'instant' });
  });
  addEventListener('keydown', (event) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    tell({ postfold: 'save' });
  });
  // The editor shows problems at their lines.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('#pf-dev-errors{display:none}');
  document.adoptedStyleSheets.push(sheet);
}
