// The thread of `OutputInspection`. It posts the damage first, because a build that changes nothing waits only for that.
import { parentPort, workerData } from 'node:worker_threads';
import { readManifest } from '../disk/manifest.js';
import { findDamagedFiles, findForeignFiles } from './output-state.js';

const out = workerData as string;
const manifest = readManifest(out);
const damage = findDamagedFiles(out, manifest);
parentPort?.postMessage(damage);
parentPort?.postMessage({ ...damage, foreign: findForeignFiles(out, manifest) });
