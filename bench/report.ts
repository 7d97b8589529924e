import { median } from './measure.js';
import { PHOTO_COUNT } from './trials.js';

export interface Measurement {
  name: string;
  /** The wall-clock seconds of each run. */
  times: number[];
  cpuTimes: number[];
  /** The peak memory, or 0 if it was not measured. */
  megabytes: number;
}

const COMPARED_PEERS = ['Eleventy', 'Hugo'];
const HEADINGS = ['median s', 'range s', 'CPU s', 'peak MB', ...COMPARED_PEERS.map((peer) => `× ${peer}`)];
const PHOTO_SUFFIX = `, ${PHOTO_COUNT} photos`;

const formatNumber = (value: number): string => (Number.isNaN(value) ? '' : value.toFixed(2));
const formatRow = (cells: string[]): string => `| ${cells.join(' | ')} |`;

/** A trial with photos is compared with the peer's own trial with photos. */
function ratioToPeer({ name, times }: Measurement, peer: string, all: Measurement[]): number {
  const peerTrialName = name.endsWith(PHOTO_SUFFIX) ? peer + PHOTO_SUFFIX : peer;
  const peerTimes = all.find((other) => other.name === peerTrialName)?.times ?? [];
  return median(times) / median(peerTimes);
}

function toCells(measurement: Measurement, all: Measurement[]): string[] {
  const { name, times, cpuTimes, megabytes } = measurement;
  return [
    name,
    median(times).toFixed(3),
    `${Math.min(...times).toFixed(2)}–${Math.max(...times).toFixed(2)}`,
    formatNumber(median(cpuTimes)),
    String(Math.round(megabytes) || ''),
    ...COMPARED_PEERS.map((peer) => formatNumber(ratioToPeer(measurement, peer, all))),
  ];
}

/** Formats the results as a Markdown table. */
export function formatReport(measurements: Measurement[]): string {
  const header = `| ${formatRow(HEADINGS)}`;
  const rule = formatRow(Array<string>(HEADINGS.length + 1).fill('---'));
  const rows = measurements.map((measurement) => formatRow(toCells(measurement, measurements)));
  return [header, rule, ...rows].join('\n');
}
