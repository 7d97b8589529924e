/** A callback that reports how far a long step has got. */
export type Progress = (step: string, done: number, total: number) => void;
