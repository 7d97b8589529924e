import { findOutput } from '../pipeline/find-output.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import type { ListenOptions } from '../serve/http-server.js';
import { servePreview } from '../serve/preview.js';
import { shortPath } from './report.js';

export async function run(options: BuildOptions & ListenOptions): Promise<boolean> {
  const settings = resolveSettings(options);
  const out = await findOutput(settings);
  // A build is served even where its config has since been broken.
  const config = await withSession(settings, startRevision).catch(() => undefined);
  const { address } = await servePreview(out, options, () => ({
    root: settings.root,
    endpoint: config?.contact.endpoint,
  }));
  console.log(`Serving ${shortPath(out)} at ${address}`);
  return true;
}
