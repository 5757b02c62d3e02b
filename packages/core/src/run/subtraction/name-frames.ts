/** Rising frames, counted from 1 as the viewer shows them: "frames 1 to 4, 9". */
export function nameFrames(frames: readonly number[]): string {
  const firsts = frames.filter((frame, at) => frames[at - 1] !== frame - 1);
  const lasts = frames.filter((frame, at) => frames[at + 1] !== frame + 1);
  const stretches = firsts.map((first, at) =>
    first === lasts[at] ? `${first + 1}` : `${first + 1} to ${lasts[at] + 1}`,
  );
  return `${frames.length === 1 ? 'frame' : 'frames'} ${stretches.join(', ')}`;
}
