/** What the dev server tells each open page. */
export interface DevState {
  /** A page fetches its entry again when this changes. */
  version: string;
  /** A page reloads when this changes. */
  shell: string;
  errors: string[];
  /** The old and the new path of a post that was just renamed. */
  moved?: [from: string, to: string];
}

export const DEV_PATH = '/__postfold';
/** Fired on the page's window when the server ends or refuses its stream of changes. */
export const DISCONNECTED_EVENT = 'postfold-disconnected';

/** Runs in the page. It shows errors as text, and has the app fetch the page's entry again. */
export const DEV_CLIENT = `
const own = new URL(import.meta.url).searchParams;
let version = own.get('version');
let events;
const box = document.createElement('pre');
box.id = 'pf-dev-errors';
box.role = 'alert';
box.style.cssText = 'position:fixed;inset:auto 1rem 1rem;z-index:9;max-height:60vh;overflow:auto;margin:0;padding:1rem 1.25rem;' +
  'border-left:4px solid #ff8a65;border-radius:.6rem;background:#2a1712;color:#ffe9e0;box-shadow:0 .5rem 2rem #0006;' +
  'font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap;direction:ltr';

function apply(state) {
  box.textContent = state.errors.join('\\n\\n');
  if (state.errors.length > 0) document.body.append(box);
  else box.remove();
  if (state.moved?.[0] === location.pathname.replace(/\\/$/, '') && state.version !== version) location.replace(state.moved[1]);
  else if (state.shell !== own.get('shell')) location.reload();
  else if (state.version !== version) dispatchEvent(new Event('postfold-saved'));
  version = state.version;
}

// A browser keeps only six connections to a host, so tabs in the background give theirs up.
function connect() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource('${DEV_PATH}/events');
  events.onmessage = ({ data }) => apply(JSON.parse(data));
  events.onerror = () => dispatchEvent(new Event('${DISCONNECTED_EVENT}'));
}
document.addEventListener('visibilitychange', connect);
connect();
`;
