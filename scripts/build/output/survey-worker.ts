import { parentPort, workerData } from 'node:worker_threads';
import { readManifest } from './manifest.js';
import { survey } from './survey.js';

const out = workerData as string;
parentPort?.postMessage(survey(out, readManifest(out)));
