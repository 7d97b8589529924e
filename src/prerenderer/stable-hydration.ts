import {
  type EnvironmentProviders,
  inject,
  makeStateKey,
  provideEnvironmentInitializer,
  TransferState,
} from '@angular/core';

export const HYDRATION_STATE = makeStateKey<unknown[]>('__nghData__');

/** Copies hydration's data, and numbers its template ids (`t0`, `t1`, …) in the order in which they appear. */
function renumberTemplates(value: unknown, ids: Map<string, string>): unknown {
  if (Array.isArray(value)) return value.map((item) => renumberTemplates(item, ids));
  if (typeof value === 'object' && value !== null) {
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(value)) copy[key] = renumberTemplates((value as typeof copy)[key], ids);
    return copy;
  }
  if (typeof value !== 'string' || !/^t\d+$/.test(value)) return value;
  if (!ids.has(value)) ids.set(value, `t${ids.size}`);
  return ids.get(value);
}

/**
 * Angular numbers templates in the order that a process first meets them, so a page's HTML would depend on
 * the pages before it. The numbers need only agree within a page, so each page gets its own.
 */
export function provideStableHydration(): EnvironmentProviders {
  return provideEnvironmentInitializer(() => {
    const state = inject(TransferState);
    state.onSerialize(
      HYDRATION_STATE,
      () => renumberTemplates(state.get(HYDRATION_STATE, []), new Map()) as unknown[],
    );
  });
}
