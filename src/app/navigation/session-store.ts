/** Returns null if there is no such value, or if the browser refuses storage. */
export function readSession(key: string): string | null {
  try {
    return sessionStorage.getItem(`pf ${key}`);
  } catch {
    return null;
  }
}

/** Returns false if the browser refuses storage. */
export function writeSession(key: string, value: string | number): boolean {
  try {
    sessionStorage.setItem(`pf ${key}`, String(value));
    return true;
  } catch {
    return false;
  }
}
