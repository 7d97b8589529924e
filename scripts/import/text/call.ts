import { asText } from '../../front-matter/key-reader.js';
import { pickText } from '../source/data.js';
import type { Conversion } from './conversion.js';

/** A shortcode, tag, include or component, in any tool's syntax. */
export interface Call {
  name: string;
  positional: string[];
  named: Record<string, string>;
  /** Gives its content as Markdown. */
  inner?: () => string;
  /** Its content as it was typed. */
  raw?: string;
  original: string;
}

/** Turns a call into Markdown. The result is undefined if the call lacks what the converter needs. */
export type Converter = (call: Call, conversion: Conversion) => string | undefined;

export const PICTURE_FILE = /\.(?:jpe?g|jfif|png|gif|webp|avif|svg|bmp|tiff?)(?:[?#]|$)/i;

/** Gives the first of these named arguments that the call has. */
export function namedArgument({ named }: Call, ...keys: string[]): string | undefined {
  return pickText(named, ...keys);
}

/** Gives the argument that a call has either under one of these names or in the first position. */
export function mainArgument(call: Call, ...keys: string[]): string | undefined {
  return namedArgument(call, ...keys) ?? asText(call.positional[0]);
}

export function titleArgument(call: Call): string | undefined {
  return namedArgument(call, 'title', 'summary', 'header', 'heading', 'label', 'caption');
}

export function allArguments({ positional, named }: Call): string[] {
  return [...positional, ...Object.values(named)];
}
