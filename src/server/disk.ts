interface FileSystem {
  readFile(path: string, encoding: 'utf8'): Promise<string>;
}

interface NodeProcess {
  env: Record<string, string | undefined>;
  cwd(): string;
  getBuiltinModule(name: 'node:fs/promises'): FileSystem;
}

/** Node's modules are not imported, so that an app's server can still be bundled for a platform that has no disk. */
const nodeProcess = (): NodeProcess => (globalThis as unknown as { process: NodeProcess }).process;

export const currentFolder = (): string => nodeProcess().cwd();

export const readVariable = (name: string): string | undefined => nodeProcess().env[name];

/** Returns undefined if there is no such file. */
export async function readJson(file: string): Promise<unknown> {
  try {
    return JSON.parse(await nodeProcess().getBuiltinModule('node:fs/promises').readFile(file, 'utf8'));
  } catch (cause) {
    if (/^(?:ENOENT|ENOTDIR|ENAMETOOLONG)$/.test((cause as { code?: string }).code ?? '')) return undefined;
    throw cause;
  }
}
