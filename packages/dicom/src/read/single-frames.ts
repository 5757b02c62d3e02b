/** Finds the runs that are stored as one instance a frame. */
import { numberOf, textOf, type Dataset } from './attributes';
import { isProjectionRun } from './describe-run';
import { anglesAt, frameClocks } from './frame-facts';
import { describeMismatch } from './identity';
import { readLetter } from './plane-letter';

/** Two images of one series are more often two views than a run. */
const LEAST_FRAMES = 3;
/** A rolling C-arm turns less from frame to frame, and two views differ by more. */
const GREATEST_STEP_DEG = 5;
/** A late venous phase has a frame every few seconds; the next injection takes longer. */
const LONGEST_PAUSE_S = 10;

const SAME_IN_A_RUN = [
  'SeriesInstanceUID',
  'SOPClassUID',
  'Rows',
  'Columns',
  'BitsStored',
  'PhotometricInterpretation',
  'PixelIntensityRelationship',
  'ImageType',
  'ImagerPixelSpacing',
  'DetectorID',
];

interface Frame<Item> {
  item: Item;
  dataset: Dataset;
  number: number | null;
  angles: number[] | null;
  acquiredS: number | null;
  contentS: number | null;
}

/**
 * Each run's items, in the order of its frames. An instance that is not clearly one frame of
 * several is a run of its own. The runs keep the order of their first-listed items.
 */
export function groupIntoRuns<Item>(
  items: readonly Item[],
  datasetOf: (item: Item) => Dataset,
): Item[][] {
  const alike = new Map<string, Map<string, Item>>();
  for (const item of items.filter((one) => isSingleFrame(datasetOf(one)))) {
    const dataset = datasetOf(item);
    const key = [readLetter(dataset), ...SAME_IN_A_RUN.map((name) => textOf(dataset, name))].join();
    const byUid = alike.get(key) ?? new Map<string, Item>();
    alike.set(key, byUid.set(textOf(dataset, 'SOPInstanceUID'), item));
  }
  const runOfUid = new Map<string, Item[]>();
  for (const byUid of alike.values()) {
    const frames = describeFrames([...byUid.values()], datasetOf);
    for (const chain of chainsOf(frames).filter(isRun)) {
      const run = chain.map(({ item }) => item);
      for (const { dataset } of chain) runOfUid.set(textOf(dataset, 'SOPInstanceUID'), run);
    }
  }
  const runOf = (item: Item): Item[] =>
    runOfUid.get(textOf(datasetOf(item), 'SOPInstanceUID')) ?? [item];
  return [...new Set(items.map(runOf))];
}

function isSingleFrame(dataset: Dataset): boolean {
  const isNamed = ['SOPInstanceUID', 'SeriesInstanceUID'].every((key) => textOf(dataset, key));
  return isNamed && (numberOf(dataset, 'NumberOfFrames') ?? 1) <= 1 && isProjectionRun(dataset);
}

/** In order. Content Time comes last, as it may only tell when each file was written. */
function describeFrames<Item>(items: Item[], datasetOf: (item: Item) => Dataset): Frame<Item>[] {
  const { acquiredS, contentS } = frameClocks(items.map(datasetOf));
  const frames = items.map((item, at) => ({
    item,
    dataset: datasetOf(item),
    number: numberOf(datasetOf(item), 'InstanceNumber'),
    angles: anglesAt(datasetOf(item)),
    acquiredS: acquiredS?.[at] ?? null,
    contentS: contentS?.[at] ?? null,
  }));
  const areNumbered = new Set(frames.map(({ number }) => number)).size === frames.length;
  const keys = ['acquiredS', areNumbered ? 'number' : 'contentS', 'number'] as const;
  return frames.sort((a, b) => keys.reduce((by, key) => by || (a[key] ?? 0) - (b[key] ?? 0), 0));
}

/** Two planes may take turns in one series, so several chains can be open at once. */
function chainsOf<Item>(frames: readonly Frame<Item>[]): Frame<Item>[][] {
  const acquisitionOf = ({ dataset }: Frame<Item>): string => textOf(dataset, 'AcquisitionNumber');
  // Some systems count the frames with it.
  const countsRuns = new Set(frames.map(acquisitionOf)).size <= frames.length / LEAST_FRAMES;
  const chains: Frame<Item>[][] = [];
  for (const frame of frames) {
    const chain = chains.findLast((open) => {
      const last = open[open.length - 1];
      return follows(frame, last) && (!countsRuns || acquisitionOf(frame) === acquisitionOf(last));
    });
    if (chain) chain.push(frame);
    else chains.push([frame]);
  }
  return chains;
}

function follows(frame: Frame<unknown>, last: Frame<unknown>): boolean {
  const pauseS = (key: 'acquiredS' | 'contentS'): number => (frame[key] ?? 0) - (last[key] ?? 0);
  const [now, before] = [frame.angles, last.angles];
  const isSameWay =
    now && before
      ? now.every((angle, axis) => Math.abs(angle - before[axis]) <= GREATEST_STEP_DEG)
      : now === before &&
        textOf(frame.dataset, 'PatientOrientation') === textOf(last.dataset, 'PatientOrientation');
  return (
    isSameWay &&
    pauseS(frame.acquiredS === null ? 'contentS' : 'acquiredS') <= LONGEST_PAUSE_S &&
    describeMismatch(frame.dataset, last.dataset) === null
  );
}

/** Its frames must have an order, and with neither angles nor timing they could be any pictures. */
function isRun(chain: readonly Frame<unknown>[]): boolean {
  if (chain.length < LEAST_FRAMES) return false;
  const differ = (key: 'number' | 'acquiredS' | 'contentS'): boolean =>
    new Set(chain.map((frame) => frame[key])).size === chain.length;
  const [{ dataset, angles }] = chain;
  const hasTiming = ['FrameTime', 'FrameTimeVector', 'CineRate', 'TriggerTime'].some((key) =>
    textOf(dataset, key),
  );
  if (differ('acquiredS')) return true;
  return (differ('number') || differ('contentS')) && (angles !== null || hasTiming);
}
