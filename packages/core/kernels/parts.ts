// A loop is divided into parts, which the threads that share a memory take as they come free.

/** From the host's crew. */
declare function nextPart(count: i32): i32;

const PARTS = 48;
/** As many as a pool can have. Each has its own room to work in. */
export const SEATS = 16;

export let seat = 0;
/** The part in hand runs from the first up to the second. */
export let partStart = 0;
export let partEnd = 0;

export function takeSeat(taken: i32): void {
  seat = taken;
}

/**
 * Takes another part of the items from `first` up to `end`, and is false once all threads have done
 * theirs. Parts start at whole quads from `first`. A kernel that threads share writes nothing outside such a loop.
 */
export function takesPart(first: i32, end: i32): bool {
  const part = nextPart(PARTS);
  const size = ((end - first) / PARTS + 4) & ~3;
  partStart = min(end, first + part * size);
  partEnd = min(end, partStart + size);
  return part >= 0;
}

/** The same for a step that cannot be divided. */
export function takesWhole(): bool {
  return nextPart(1) >= 0;
}
