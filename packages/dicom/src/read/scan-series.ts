import { InputError } from '@vessel3d/core/basics';
import {
  addScaled,
  cross,
  distance,
  dot,
  motionWith,
  scale,
  subtract,
  type Vec3,
} from '@vessel3d/core/geometry';
import { bestOf, median } from '@vessel3d/core/math';
import type { StoredPixels } from '@vessel3d/core/run';
import { assertScanSize, type Scan, type ScanGrid } from '@vessel3d/core/scan';
import {
  groupOf,
  numberOf,
  numbersOf,
  printable,
  textOf,
  textsOf,
  type Dataset,
} from './attributes';
import { copySource, identify } from './identity';
import { SCAN_CLASSES } from './sop-classes';

/** One slice: which image holds it, and what turns its stored values into the scan's. */
export interface ScanSlice {
  image: number;
  sopInstanceUid: string;
  /** Counted from 0; null in an image of one frame. */
  frame: number | null;
  slope: number;
  intercept: number;
}

/** All that a scan's headers say. It is plain data, so it can be sent to a worker. */
export interface ScanSeries extends ScanGrid, Pick<Scan, 'name' | 'isCt'> {
  /** The patient, the study and the series. */
  source: Dataset;
  frameOfReferenceUid: string;
  /** Along the normal of their plane. */
  slices: ScanSlice[];
}

interface Placed extends ScanSlice {
  position: Vec3;
  /** One step to the next column, and to the next row. */
  steps: [Vec3, Vec3];
  size: string;
}

/** A slice may lie this share of the spacing from its even place, since headers round positions. */
const EVEN_WITHIN_SHARE = 0.2;
const SAME_STEP_MM = 0.002;
const SAME_PLACE_MM = 0.01;
/** A scanner files a few reference images among the slices that it has reformatted. */
const MOST_STRAY_IMAGES = 3;
const HIGHEST_KEPT = 2 ** 15 - 1;

export const isScanImage = (dataset: Dataset): boolean =>
  SCAN_CLASSES.includes(textOf(dataset, 'SOPClassUID'));

/** A series, as its reader knows it. */
export function seriesTitle(dataset: Dataset): string {
  const words = ['Modality', 'SeriesNumber', 'SeriesDescription'].map((key) =>
    textOf(dataset, key),
  );
  return printable(words.filter(Boolean).join(' '));
}

/** CT, MR or X-Ray 3D, classic or enhanced, in any order. */
export function describeScan(images: readonly Dataset[], name: string): ScanSeries {
  const refusal = (cause: string): InputError => new InputError(`${name}: ${cause}`);
  const series = new Map(images.map((image) => [identify(image).seriesUid, seriesTitle(image)]));
  if (series.size > 1)
    throw refusal(
      `holds ${series.size} series (${[...series.values()].join('; ')}); give one alone`,
    );
  if (!images.some(isScanImage)) throw refusal('holds no CT, MR or X-Ray 3D images');
  const all = images.flatMap((image, at) => (isScout(image) ? [] : framesOf(image, at)));
  if (!all.length) throw refusal('is a scout; choose the series of thin slices');
  if (all.some(({ position, steps }) => [position, ...steps].flat().some(Number.isNaN)))
    throw refusal('does not say where its slices lie, or how large their pixels are');

  const likeness = (one: Placed): Placed[] => all.filter((other) => areAlike(one, other));
  const alike = bestOf(
    [0, all.length >> 1, all.length - 1].map((at) => likeness(all[at])),
    ({ length }) => length,
  );
  const first = images[alike[0].image];
  const [columns, rows] = ['Columns', 'Rows'].map((key) => numberOf(first, key) ?? 0);
  const unique = [
    ...new Map(
      alike.map((one) => [`${one.sopInstanceUid} ${one.frame} ${one.position.join()}`, one]),
    ).values(),
  ];
  const size = [columns, rows, unique.length] as const;
  assertScanSize(size, name);
  if (all.length - alike.length > MOST_STRAY_IMAGES)
    throw refusal('its images differ in direction or size; choose a series of parallel slices');

  const { steps } = unique[0];
  const normal = cross(...steps);
  const sorted = unique.sort((a, b) => dot(subtract(a.position, b.position), normal));
  const step = evenStepOf(sorted, refusal);
  const isCt = textOf(first, 'Modality') === 'CT';
  const gain = isCt ? 1 : gainOf(first, sorted);
  return {
    name,
    isCt,
    size,
    toPatient: motionWith([...steps, step], sorted[0].position),
    source: copySource(first),
    frameOfReferenceUid: textOf(first, 'FrameOfReferenceUID'),
    slices: sorted.map(({ image, sopInstanceUid, frame, slope, intercept }) => ({
      image,
      sopInstanceUid,
      frame,
      slope: gain * slope,
      intercept: gain * intercept,
    })),
  };
}

const isScout = (image: Dataset): boolean => textsOf(image, 'ImageType').includes('LOCALIZER');

function framesOf(dataset: Dataset, image: number): Placed[] {
  const count = numberOf(dataset, 'NumberOfFrames') ?? 1;
  return Array.from({ length: count }, (_, frame): Placed => {
    const read = (sequence: string, key: string): number[] =>
      numbersOf(groupOf(dataset, sequence, frame), key);
    const vectorAt = (numbers: number[], at: number): Vec3 => [
      numbers[at] ?? NaN,
      numbers[at + 1] ?? NaN,
      numbers[at + 2] ?? NaN,
    ];
    const axes = read('PlaneOrientationSequence', 'ImageOrientationPatient');
    const [betweenRows, betweenColumns] = read('PixelMeasuresSequence', 'PixelSpacing');
    return {
      image,
      sopInstanceUid: identify(dataset).sopInstanceUid,
      frame: count > 1 ? frame : null,
      slope: read('PixelValueTransformationSequence', 'RescaleSlope')[0] || 1,
      intercept: read('PixelValueTransformationSequence', 'RescaleIntercept')[0] || 0,
      position: vectorAt(read('PlanePositionSequence', 'ImagePositionPatient'), 0),
      steps: [
        scale(vectorAt(axes, 0), betweenColumns || NaN),
        scale(vectorAt(axes, 3), betweenRows || NaN),
      ],
      size: `${textOf(dataset, 'Columns')} ${textOf(dataset, 'Rows')}`,
    };
  });
}

const areAlike = (a: Placed, b: Placed): boolean =>
  a.size === b.size && a.steps.every((step, at) => distance(step, b.steps[at]) < SAME_STEP_MM);

/** From one slice to the next. With a tilted gantry it is not square to them. */
function evenStepOf(sorted: readonly Placed[], refusal: (cause: string) => InputError): Vec3 {
  const gapsMm = sorted.slice(1).map(({ position }, at) => distance(position, sorted[at].position));
  if (gapsMm.some((mm) => mm < SAME_PLACE_MM))
    throw refusal('has several images at one place, as phases or echoes give; export one alone');
  const usualMm = median(gapsMm);
  const [start, end] = [sorted[0].position, sorted[sorted.length - 1].position];
  const step = scale(subtract(end, start), 1 / gapsMm.length);
  const isEven = sorted.every(
    ({ position }, at) =>
      distance(position, addScaled(start, step, at)) < EVEN_WITHIN_SHARE * usualMm,
  );
  if (isEven) return step;
  const counts = gapsMm.map((mm) => mm / usualMm);
  if (
    counts.some(
      (count) => Math.abs(count - Math.max(1, Math.round(count))) > EVEN_WITHIN_SHARE / 2,
    ) ||
    counts.every((count) => count < 1.5)
  ) {
    const [least, most] = [Math.min(...gapsMm), Math.max(...gapsMm)].map((mm) => mm.toFixed(2));
    throw refusal(
      `its slices are unevenly spaced, from ${least} to ${most} mm apart; export it at one spacing`,
    );
  }
  const missing = counts.reduce((sum, count) => sum + Math.round(count) - 1, 0);
  const after = 1 + counts.findIndex((count) => count > 1.5);
  throw refusal(
    `lacks ${missing} of its slices, the first after slice ${after}; copy or export it again`,
  );
}

/** Fits any stored value into 16 signed bits, with vessels bright. */
function gainOf(first: Dataset, slices: readonly ScanSlice[]): number {
  const highest = 2 ** (numberOf(first, 'BitsStored') ?? 16);
  const reach = Math.max(
    ...slices.map(({ slope, intercept }) => Math.abs(slope) * highest + Math.abs(intercept)),
  );
  return (
    ((textOf(first, 'PhotometricInterpretation') === 'MONOCHROME1' ? -1 : 1) * HIGHEST_KEPT) / reach
  );
}

/** Gathers the voxels, one image at a time. `pixelsOf` gives the stored values of each of its frames. */
export async function loadScan(
  { name, isCt, size, toPatient, slices }: ScanSeries,
  pixelsOf: (image: number) => Promise<readonly StoredPixels[]>,
): Promise<Scan> {
  const perSlice = size[0] * size[1];
  const values = new Int16Array(perSlice * size[2]);
  for (const image of new Set(slices.map((slice) => slice.image))) {
    const frames = await pixelsOf(image);
    slices.forEach(({ frame, slope, intercept, ...slice }, at) => {
      if (slice.image !== image) return;
      const [stored, start] = [frames[frame ?? 0], at * perSlice];
      for (let pixel = 0; pixel < perSlice; pixel++)
        values[start + pixel] = Math.min(HIGHEST_KEPT, slope * stored[pixel] + intercept);
    });
  }
  return { name, isCt, size, toPatient, values };
}
