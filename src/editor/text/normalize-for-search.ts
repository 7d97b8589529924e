/** Lowercases a text and removes its accents, so that "cafe" finds "Café". */
export function normalizeForSearch(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
