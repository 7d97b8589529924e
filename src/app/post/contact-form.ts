import type { Site } from '../content/site';

const PATIENCE_MILLISECONDS = 20_000;

async function send(form: HTMLFormElement, site: Site): Promise<void> {
  const status = form.querySelector('[role=status]');
  const button = form.querySelector('button');
  if (!status || !button || button.ariaDisabled) return;
  const tell = (key: string): void => {
    status.textContent = site.text(key);
    status.className = key;
    // Not `disabled`, which would take the keyboard's focus away.
    button.ariaDisabled = key === 'sending' ? 'true' : null;
  };
  tell('sending');
  try {
    const { ok, status: code } = await fetch(form.action, {
      method: 'POST',
      body: new URLSearchParams(new FormData(form) as unknown as string[][]),
      headers: { Accept: 'application/json' },
      signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
    });
    if (ok) form.reset();
    tell(ok ? 'sent' : code === 429 ? 'sendLater' : 'sendFailed');
  } catch {
    tell('sendFailed');
  }
}

/** Sends without leaving the page, so that the text is still there if that fails. */
export function setUpForms(body: HTMLElement, site: Site): void {
  for (const form of body.querySelectorAll<HTMLFormElement>('form.contact[data-pagefind-ignore]'))
    form.onsubmit = (event) => {
      event.preventDefault();
      void send(form, site);
    };
}
