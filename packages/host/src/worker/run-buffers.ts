import type { Run } from '@vessel3d/core/run';

/** Each once, since frames may share one. */
export const buffersOf = ({ frames }: Run): Transferable[] => [
  ...new Set(frames.map(({ buffer }) => buffer)),
];
