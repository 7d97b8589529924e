/** A browser may refuse storage; then nothing is remembered. */
export function readSession(key: string): string | null {
  try {
    return sessionStorage.getItem(`pf ${key}`);
  } catch {
    return null;
  }
}

export function writeSession(key: string, value: string | number): boolean {
  try {
    sessionStorage.setItem(`pf ${key}`, String(value));
    return true;
  } catch {
    return false;
  }
}
