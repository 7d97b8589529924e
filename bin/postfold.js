#!/usr/bin/env node
// These modules are imported early because Node can use their precompiled code only until a flag of V8 changes.
import 'node:child_process';
import 'node:crypto';
import { existsSync } from 'node:fs';
import 'node:fs/promises';
import 'node:os';
import { setFlagsFromString } from 'node:v8';
import 'node:worker_threads';
import 'node:zlib';

// A build is over before most of the optimizer's work pays back, so it inlines nothing and takes only the hottest code.
setFlagsFromString('--no-turbo-inlining');
if (process.versions.v8.startsWith('11.3.')) {
  setFlagsFromString('--interrupt-budget=400000');
  // The cores are busy already, so threads that collect garbage together only wait for each other.
  setFlagsFromString('--no-parallel-scavenge');
}

// A checkout bundles its current TypeScript first. An installed package has only the bundle.
if (existsSync(new URL('../scripts/cli/main.ts', import.meta.url))) {
  const { refreshBundle } = await import('./bundle.js');
  await refreshBundle();
}
await import('../lib/node/cli.js');
