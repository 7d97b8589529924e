import { defineInput } from '../engine/step.js';
import type { Config } from './config.js';

export const CONFIG = defineInput<Config>({ name: 'config' });
