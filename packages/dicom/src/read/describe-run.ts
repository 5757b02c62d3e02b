import { InputError } from '@vessel3d/core/basics';
import type { RunDescription } from '@vessel3d/core/run';
import {
  itemsOf,
  numberOf,
  numbersOf,
  printable,
  quote,
  textOf,
  textsOf,
  type Dataset,
} from './attributes';
import type { Problems } from './checked';
import { readDevice } from './device';
import { readTimes } from './frame-times';
import { readGeometry } from './geometry';
import { readInjection } from './injection';
import { readIntensity } from './intensity';
import { JOINING_PROBLEMS } from './joined-keys';
import { readOutlines } from './outlines';
import { SOP_CLASSES } from './sop-classes';
import { readMask } from './masks';
import { isStatedSubtracted } from './subtraction';
import { readStart } from './timing';

const X_RAY_CLASSES: string[] = [
  SOP_CLASSES.angiogram,
  SOP_CLASSES.enhancedAngiogram,
  SOP_CLASSES.fluoroscopy,
  SOP_CLASSES.enhancedFluoroscopy,
];
/** Workstations export subtracted runs as these. */
const CAPTURE_CLASSES: string[] = [
  SOP_CLASSES.capture,
  SOP_CLASSES.byteCapture,
  SOP_CLASSES.wordCapture,
  SOP_CLASSES.colourCapture,
];

export const RUN_CLASSES: readonly string[] = [...X_RAY_CLASSES, ...CAPTURE_CLASSES];

/** Over five minutes at 30 frames a second. A damaged count must not exhaust memory. */
const MOST_FRAMES = 10_000;
/** Twice the largest angiographic detector. */
const LONGEST_SIDE_PX = 8192;
/** 1,024 frames of 1024 x 1024, or 64 of 4096 x 4096: 2 GiB at 16 bits. */
const MOST_PIXELS = 2 ** 30;

/** Why a dataset is not a run of 2D X-ray frames, as a phrase; null if it is one. */
function whyNotARun(dataset: Dataset): string | null {
  const [sopClass, modality] = [textOf(dataset, 'SOPClassUID'), textOf(dataset, 'Modality')];
  const isCapture = CAPTURE_CLASSES.includes(sopClass) && ['XA', 'RF'].includes(modality);
  if (!X_RAY_CLASSES.includes(sopClass) && !isCapture) {
    const kind = `modality ${printable(modality) || 'unknown'}, SOP class ${printable(sopClass) || 'unknown'}`;
    return `it is not a 2D X-ray angiogram (${kind}); choose an XA run`;
  }
  const photometric = textOf(dataset, 'PhotometricInterpretation') || 'MONOCHROME2';
  const samples = numberOf(dataset, 'SamplesPerPixel') ?? 1;
  // Only the pixels tell whether three samples hold grey.
  if (samples !== 3 && (samples > 1 || !photometric.startsWith('MONOCHROME'))) {
    return 'it is a colour image; export the original grey run';
  }
  const lacking = ['Rows', 'Columns'].find((key) => !isCount(numberOf(dataset, key)));
  return lacking ? `its ${quote(dataset, lacking)} gives no image; export the run again` : null;
}

/** Whether to take it for a run unasked. A lone capture in RGB is more often a colour map or a screenshot. */
export function isProjectionRun(dataset: Dataset): boolean {
  const isColourStill =
    numberOf(dataset, 'SamplesPerPixel') === 3 &&
    CAPTURE_CLASSES.includes(textOf(dataset, 'SOPClassUID')) &&
    (numberOf(dataset, 'NumberOfFrames') ?? 1) <= 1 &&
    !numberOf(dataset, 'FrameTime');
  return !isColourStill && whyNotARun(dataset) === null;
}

function isCount(value: number | null): value is number {
  return value !== null && Number.isInteger(value) && value > 0;
}

/** All that a run's header says. It throws only for no image, or one too large to hold. */
export function describeRun(dataset: Dataset, name: string): RunDescription {
  const obstacle = whyNotARun(dataset);
  if (obstacle) throw new InputError(`${name}: ${obstacle}.`);
  const problems: Problems = textsOf(dataset, JOINING_PROBLEMS);
  const frameCount = readFrameCount(dataset, problems);
  const [[rows], [columns]] = [numbersOf(dataset, 'Rows'), numbersOf(dataset, 'Columns')];
  const size = { rows, columns, frameCount };
  const limit = limitPassedBy(size);
  if (limit) {
    throw new InputError(
      `${name}: ${frameCount} frames of ${columns} x ${rows} pixels are too large to read (the limit is ${limit}); export a shorter or smaller run.`,
    );
  }
  const mask = readMask(dataset, frameCount, problems);
  return {
    id: textOf(dataset, 'SOPInstanceUID'),
    name,
    ...size,
    timesS: readTimes(dataset, frameCount, problems),
    start: readStart(dataset, problems),
    ...readGeometry(dataset, size, problems),
    outlines: readOutlines(dataset, size, problems),
    intensity: readIntensity(dataset, problems),
    mask,
    statedSubtracted: isStatedSubtracted(dataset, mask !== null),
    ...readInjection(dataset),
    device: readDevice(dataset),
    problems,
  };
}

function limitPassedBy({
  rows,
  columns,
  frameCount,
}: Pick<RunDescription, 'rows' | 'columns' | 'frameCount'>): string | null {
  if (frameCount > MOST_FRAMES) return `${MOST_FRAMES} frames`;
  if (Math.max(rows, columns) > LONGEST_SIDE_PX) return `${LONGEST_SIDE_PX} pixels a side`;
  return rows * columns * frameCount > MOST_PIXELS ? `${MOST_PIXELS} pixels in all` : null;
}

function readFrameCount(dataset: Dataset, problems: Problems): number {
  const count = numberOf(dataset, 'NumberOfFrames');
  if (isCount(count)) return count;
  const listed = Math.max(
    numbersOf(dataset, 'FrameTimeVector').length,
    itemsOf(dataset, 'PerFrameFunctionalGroupsSequence').length,
  );
  if (listed > 1) {
    problems.push(
      `the header lists ${listed} frames, but with its ${quote(dataset, 'NumberOfFrames')} only the first is read`,
    );
  } else if (textOf(dataset, 'NumberOfFrames')) {
    problems.push(
      `the header's ${quote(dataset, 'NumberOfFrames')} is impossible and is read as 1`,
    );
  }
  return 1;
}
