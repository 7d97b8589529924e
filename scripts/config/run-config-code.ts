/** Runs a bundled config, and returns its default export. */
export async function runConfigCode(code: string): Promise<unknown> {
  const dataUrl = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  const exported = (await import(dataUrl)) as { default?: unknown };
  return exported.default;
}
