#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

// A build is over before most of the optimizer's work pays back, so it inlines nothing and takes only the hottest code.
setFlagsFromString('--no-turbo-inlining');
if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=400000');

// A checkout runs its TypeScript as it is now; an installed package has only the bundle.
if (existsSync(new URL('../scripts/cli/main.ts', import.meta.url))) {
  const { refreshBundle } = await import('./bundle.js');
  await refreshBundle();
}
await import('../lib/node/cli.js');
