import { createElement } from './body-controls';

const STORAGE_KEY = 'postfold-tabs';
const MAX_CHOICES = 20;

interface TabGroup {
  labels: string[];
  show(index: number): void;
}

const groups = new WeakMap<Element, TabGroup>();
let tabCount = 0;

/** The names of the tabs that the reader has chosen, the latest first. */
function readChoices(): string[] {
  try {
    return localStorage.getItem(STORAGE_KEY)?.split('\n') ?? [];
  } catch {
    return [];
  }
}

/** Shows the tab with this label in every group on the page, and remembers the choice. */
function choose(tab: HTMLElement, label: string): void {
  const { top } = tab.getBoundingClientRect();
  for (const box of document.querySelectorAll('.tabs')) {
    const group = groups.get(box);
    if (group?.labels.includes(label)) group.show(group.labels.indexOf(label));
  }
  // Groups above the tab may have changed their height, so the page is scrolled to keep the tab in place.
  scrollBy({ top: tab.getBoundingClientRect().top - top, behavior: 'instant' });
  try {
    localStorage.setItem(
      STORAGE_KEY,
      [...new Set([label, ...readChoices()])].slice(0, MAX_CHOICES).join('\n'),
    );
  } catch {
    // Without storage, the choice holds for this page only.
  }
}

function setUpGroup(box: HTMLElement): void {
  const panels = Array.from(box.querySelectorAll<HTMLElement>(':scope > .tab'));
  const labels = panels.map((panel) => panel.firstElementChild?.textContent.trim() ?? '');
  const tabs = panels.map((panel, index) => {
    tabCount++;
    const id = `pf-tab-${tabCount}`;
    const tab = createElement('button', { type: 'button', role: 'tab', id, textContent: labels[index] });
    Object.assign(panel, { role: 'tabpanel', id: `${id}-panel`, tabIndex: 0 });
    tab.setAttribute('aria-controls', panel.id);
    panel.setAttribute('aria-labelledby', id);
    tab.addEventListener('click', () => {
      choose(tab, labels[index] ?? '');
      show(index);
    });
    // The browser's own search, and a link to an anchor, open the tab that has the match.
    panel.addEventListener('beforematch', () => {
      show(index);
    });
    return tab;
  });
  const show = (chosen: number): void => {
    tabs.forEach((tab, index) => {
      Object.assign(tab, { ariaSelected: String(index === chosen), tabIndex: index === chosen ? 0 : -1 });
      panels[index]?.setAttribute('tabindex', index === chosen ? '0' : '-1');
      if (index === chosen) panels[index]?.removeAttribute('hidden');
      else panels[index]?.setAttribute('hidden', 'until-found');
    });
  };
  const list = createElement('div', { role: 'tablist' });
  list.append(...tabs);
  list.addEventListener('keydown', (event) => {
    const current = tabs.indexOf(event.target as HTMLButtonElement);
    const forward = getComputedStyle(list).direction === 'rtl' ? -1 : 1;
    const next = { ArrowRight: current + forward, ArrowLeft: current - forward, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    tabs.at(next % tabs.length)?.focus();
    tabs.at(next % tabs.length)?.click();
  });
  box.prepend(list);
  groups.set(box, { labels, show });
  const linked = panels.findIndex((panel) => panel.querySelector(':target'));
  const chosen = labels.indexOf(readChoices().find((label) => labels.includes(label)) ?? '');
  show(linked >= 0 ? linked : Math.max(0, chosen));
}

/** Turns each `:::tabs` block, whose panels stand one below the other, into tabs. */
export function setUpTabs(body: HTMLElement): void {
  for (const box of body.querySelectorAll<HTMLElement>('.tabs:has(> .tab)'))
    if (!groups.has(box)) setUpGroup(box);
}
