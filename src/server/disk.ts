interface FileSystem {
  readFile(path: string, encoding: 'utf8'): Promise<string>;
}

interface NodeProcess {
  env: Record<string, string | undefined>;
  cwd(): string;
  getBuiltinModule(name: 'node:fs/promises'): FileSystem;
  getBuiltinModule(name: 'node:worker_threads'): { workerData?: { assetFiles?: object } | null };
}

/** Node's modules are not imported, so that an app's server can still be bundled for a platform that has no disk. */
const nodeProcess = (): NodeProcess => (globalThis as unknown as { process: NodeProcess }).process;

export const currentFolder = (): string => nodeProcess().cwd();

export const readVariable = (name: string): string | undefined =>
  (nodeProcess() as NodeProcess | undefined)?.env[name];

/**
 * Lists the URLs of the app's assets, which Angular hands to the threads that prerender. Returns undefined anywhere
 * else, such as on a server.
 */
export function listAssetsOfPrerender(): string[] | undefined {
  const node = nodeProcess() as Partial<NodeProcess> | undefined;
  const assets = node?.getBuiltinModule?.('node:worker_threads').workerData?.assetFiles;
  return assets && Object.keys(assets);
}

/** Returns undefined if there is no such file. */
export async function readJson(file: string): Promise<unknown> {
  try {
    return JSON.parse(await nodeProcess().getBuiltinModule('node:fs/promises').readFile(file, 'utf8'));
  } catch (cause) {
    if (/^(?:ENOENT|ENOTDIR|ENAMETOOLONG)$/.test((cause as { code?: string }).code ?? '')) return undefined;
    throw cause;
  }
}
