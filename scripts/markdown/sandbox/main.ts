// The entry point of the sandbox's process. See `sandbox.ts` for why there is one.
import { LIMITS } from '../../problems/limits.js';
import { reasonOf } from '../../problems/problem.js';
import { runWithTimeout, TimeoutError } from '../timeout.js';
import type { Failure, Outcome, Request, TaskName, Tasks } from './protocol.js';

type Runners = { [Name in TaskName]: (input: Tasks[Name]['input']) => Promise<Tasks[Name]['output']> };

/** Each library is loaded by the first input that needs it. */
const RUNNERS: Runners = {
  async diagram(input) {
    const { renderMermaid } = await import('../diagrams/render-mermaid.js');
    return renderMermaid(input);
  },
  async formula({ tex, isDisplay }) {
    const { default: temml } = await import('temml');
    const typeset = (): string => temml.renderToString(tex, { displayMode: isDisplay, throwOnError: true });
    const mathml = runWithTimeout(typeset, LIMITS.drawingMilliseconds);
    if (mathml.length > LIMITS.drawingCharacters) throw new Error('its MathML is too large');
    return mathml;
  },
};

function toFailure(cause: unknown): Failure {
  if (cause instanceof TimeoutError) return { reason: cause.message, wasStopped: true };
  const { shortMessage, line } = cause as { shortMessage?: string; line?: number };
  return { reason: shortMessage ?? reasonOf(cause), line, wasStopped: false };
}

function send(outcome: Outcome<unknown>): Promise<unknown> {
  return new Promise((resolve) => process.send?.(outcome, resolve));
}

async function handleRequest<Name extends TaskName>({ task, inputs }: Request<Name>): Promise<void> {
  for (const input of inputs) {
    const outcome = await RUNNERS[task](input).then(
      (output) => ({ output }),
      (cause: unknown) => ({ failure: toFailure(cause) }),
    );
    // Each outcome is sent before the next input starts, so that a crash is blamed on the right input.
    await send(outcome);
    if (!process.connected) return;
  }
}

process.on('message', (request: Request) => void handleRequest(request));
