/** A target of the app, with the configuration and the flags to run it with. */
export interface TargetCall {
  target: string;
  configuration?: string;
  flags: string[];
}

/** Takes the configuration out of the arguments of `ng build` or `ng serve`, as `ng run` wants it in the target's name. */
export function toTargetCall(target: string, ngArguments: string[], project: string): TargetCall {
  const words = ngArguments.flatMap(
    (word) => /^(-c|--configuration|--project)=(.*)/.exec(word)?.slice(1) ?? word,
  );
  const call: TargetCall = { target, flags: [] };
  for (const [index, word] of words.entries()) {
    const previous = words[index - 1] ?? '';
    const isProjectName = word === project && (index === 0 || previous === '--project');
    if (previous === '-c' || previous === '--configuration') call.configuration = word;
    else if (!isProjectName && !['-c', '--configuration', '--project'].includes(word)) call.flags.push(word);
  }
  return call;
}
