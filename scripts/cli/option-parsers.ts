import { InvalidArgumentError } from 'commander';

const MAX_PORT = 65_535;
const DURATION = /^(\d{1,6}(?:\.\d+)?)([smhd])?$/;
const SECONDS_PER_UNIT: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > MAX_PORT) {
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  }
  return Number(text);
}

/** Returns milliseconds. A number without a unit is taken as seconds. */
export function parseDuration(text: string): number {
  const [, amount, unit = 's'] = DURATION.exec(text) ?? [];
  if (!Number(amount)) throw new InvalidArgumentError('Give a time such as 45s, 90m, 8h or 2d.');
  return Number(amount) * (SECONDS_PER_UNIT[unit] ?? 1) * 1000;
}

export function parseWebAddress(text: string): string {
  if (!/^https?:\/\/[^?#\s]+$/.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('Give a full address such as https://example.com.');
  }
  return text;
}

export function parseUrlPattern(text: string): string {
  if (!/^\/.*:slug/.test(text)) {
    throw new InvalidArgumentError('Give a path with :slug in it, such as /blog/:slug.');
  }
  return text;
}
