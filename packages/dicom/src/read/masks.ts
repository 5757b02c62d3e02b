import type { Pixel } from '@vessel3d/core/geometry';
import type { HeaderMask, StatedMask } from '@vessel3d/core/run';
import { groupOf, itemsOf, quote, textOf, type Dataset } from './attributes';
import { checkedNumber, checkedNumbers, type Problems } from './checked';

/** A head that moved further than this could not be subtracted. */
const GREATEST_SHIFT_PX = 500;

/** One item of the Mask Subtraction Sequence. Frames are counted from 0. */
interface Instruction {
  /** Null where the item names no range, and so applies wherever no other does. */
  range: number[] | null;
  /** Undefined for a frame whose mask would lie outside the run. */
  maskOf(frame: number): StatedMask | undefined;
  byInterval: boolean;
}

/** The mask of each frame, by PS3.3 C.7.6.10. */
export function readMask(
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): HeaderMask | null {
  const all = itemsOf(dataset, 'MaskSubtractionSequence').flatMap(
    (item) => readInstruction(item, dataset, frameCount, problems) ?? [],
  );
  // A fixed mask gives the iodine itself, so it is preferred to an interval.
  const fixed = all.filter(({ byInterval }) => !byInterval);
  const followed = fixed.length ? fixed : all;
  const frames = [...new Array<undefined>(frameCount).keys()];
  const stated = frames.map((frame) =>
    (
      followed.find(({ range }) => range?.includes(frame)) ?? followed.find(({ range }) => !range)
    )?.maskOf(frame),
  );
  const first = stated.find(Boolean);
  if (!first) return null;

  const byInterval = fixed.length === 0;
  const masks = [...new Set(stated)].flatMap((mask) => mask ?? []);
  let last = first;
  // A frame that is itself a mask keeps that one, whatever range it lies beside.
  const given = stated.map(
    (mask, frame) => (last = mask ?? masks.find((own) => own.frames.includes(frame)) ?? last),
  );
  const later = masks
    .filter((mask) => mask !== first)
    .map((mask) => ({ ...mask, appliesTo: frames.filter((frame) => given[frame] === mask) }));
  const uncovered = frames.filter(
    (frame) => !stated[frame] && !given[frame].frames.includes(frame),
  );
  return {
    ...first,
    ...(later.length > 0 && { later }),
    ...(uncovered.length > 0 && { uncovered }),
    ...(byInterval && { byInterval }),
  };
}

function readInstruction(
  item: Dataset,
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): Instruction | null {
  const operation = textOf(item, 'MaskOperation');
  if (!['AVG_SUB', 'TID', 'REV_TID'].includes(operation)) {
    if (operation && operation !== 'NONE') {
      problems.push(`the header's ${quote(item, 'MaskOperation')} is not followed`);
    }
    return null;
  }
  const range = readRange(item, frameCount, problems);
  const shift = readShift(item, problems) ?? readFrameShift(dataset, problems);
  if (operation === 'AVG_SUB') {
    const areFrames = (numbers: number[]): boolean =>
      numbers.every((number) => Number.isInteger(number) && number >= 1 && number <= frameCount);
    const numbers = checkedNumbers(item, 'MaskFrameNumbers', areFrames, problems);
    if (!numbers) return null;
    const mask = { frames: [...new Set(numbers)].map((number) => number - 1), shift };
    return { range, maskOf: () => mask, byInterval: false };
  }

  const isOffset = (value: number): boolean =>
    Number.isInteger(value) && value !== 0 && Math.abs(value) < frameCount;
  const offset = checkedNumber(item, 'TIDOffset', isOffset, problems) ?? 1;
  const masks = Array.from({ length: frameCount }, (_, frame) => ({ frames: [frame], shift }));
  if (operation === 'TID') {
    // Each mask has a mask in turn. Only the sum of that chain is the frame's iodine.
    const chainEnd = (frame: number): number =>
      offset > 0 ? frame % offset : frame - offset * Math.floor((frameCount - 1 - frame) / -offset);
    const maskOf = (frame: number): StatedMask | undefined =>
      masks[frame - offset] && masks[chainEnd(frame)];
    return { range, maskOf, byInterval: true };
  }
  if (!range) {
    problems.push(`the header's ${quote(item, 'MaskOperation')} has no range, and is not followed`);
    return null;
  }
  return { range, maskOf: (frame) => masks[2 * range[0] - offset - frame], byInterval: true };
}

/** Pairs of a first and a last frame. A run that was cut short leaves the last beyond its end. */
function readRange(item: Dataset, frameCount: number, problems: Problems): number[] | null {
  const arePairs = (numbers: number[]): boolean =>
    numbers.length % 2 === 0 &&
    numbers.every(
      (number, at) => Number.isInteger(number) && number >= (at % 2 ? numbers[at - 1] : 1),
    );
  const ends = checkedNumbers(item, 'ApplicableFrameRange', arePairs, problems);
  const frames = [...new Array<undefined>(frameCount).keys()];
  return (
    ends &&
    frames.filter((frame) =>
      ends.some((first, at) => at % 2 === 0 && frame + 1 >= first && frame + 1 <= ends[at + 1]),
    )
  );
}

/** DICOM gives row then column, and a positive column moves the mask left (PS3.3 C.7.6.10.1.2). */
function readShift(item: Dataset, problems: Problems): Pixel | null {
  const isShift = (values: number[]): boolean =>
    values.length === 2 && values.every((px) => Math.abs(px) <= GREATEST_SHIFT_PX);
  const shift = checkedNumbers(item, 'MaskSubPixelShift', isShift, problems);
  return shift && { x: 0 - shift[1], y: shift[0] };
}

/** Only a shift that all frames share: the automatic shift follows one that changes. */
function readFrameShift(dataset: Dataset, problems: Problems): Pixel | null {
  const shared = { SharedFunctionalGroupsSequence: dataset.SharedFunctionalGroupsSequence };
  return readShift(groupOf(shared, 'FramePixelShiftSequence'), problems);
}
