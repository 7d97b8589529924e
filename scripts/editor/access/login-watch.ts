import { DISCONNECTED_EVENT } from '../../serve/dev-client.js';

const POLL_MS = 2000;

/**
 * Runs in each page of a site that has a password, and empties the page when its login has ended. It polls too,
 * because a tab in the background has given up its connection to the server.
 */
export const LOGIN_WATCH_SCRIPT = `
{
  const root = document.documentElement;
  let isEmptied = false;

  async function checkLogin() {
    const response = await fetch(import.meta.url, { method: 'HEAD' }).catch(() => undefined);
    if (response?.status === 401 && !isEmptied) {
      isEmptied = true;
      root.replaceChildren();
      // The login page can't be shown in a frame, so the editor's preview waits for the next login.
      if (parent === window) location.reload();
    } else if (response?.ok && isEmptied) location.reload();
    return response?.ok;
  }

  setInterval(checkLogin, ${POLL_MS});
  addEventListener('${DISCONNECTED_EVENT}', checkLogin);
  // A page that comes out of the back/forward cache stays hidden until the server has confirmed its login.
  addEventListener('pagehide', ({ persisted }) => {
    if (persisted) root.style.setProperty('display', 'none', 'important');
  });
  addEventListener('pageshow', async ({ persisted }) => {
    if (!persisted) return;
    if (await checkLogin()) root.style.removeProperty('display');
    else if (!isEmptied) location.reload();
  });
}
`;
