import type { Site } from '../content/site';

const TIMEOUT_MS = 20_000;

async function send(form: HTMLFormElement, site: Site): Promise<void> {
  const status = form.querySelector('[role=status]');
  const button = form.querySelector('button');
  if (!status || !button || button.ariaDisabled) return;
  const showStatus = (key: string): void => {
    status.textContent = site.text(key);
    status.className = key;
    // The button is not `disabled`, since that would take the keyboard's focus away from it.
    button.ariaDisabled = key === 'sending' ? 'true' : null;
  };
  showStatus('sending');
  try {
    const { ok, status: code } = await fetch(form.action, {
      method: 'POST',
      body: new URLSearchParams(new FormData(form) as unknown as string[][]),
      headers: { Accept: 'application/json' },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (ok) {
      form.reset();
      showStatus('sent');
    } else showStatus(code === 429 ? 'sendLater' : 'sendFailed');
  } catch {
    showStatus('sendFailed');
  }
}

/** Makes contact forms send without leaving the page, so that the text is still there if sending fails. */
export function setUpForms(body: HTMLElement, site: Site): void {
  for (const form of body.querySelectorAll<HTMLFormElement>('form.contact[data-pagefind-ignore]'))
    form.onsubmit = (event) => {
      event.preventDefault();
      void send(form, site);
    };
}
