import { pixelDistance, type ImageSize } from '../../geometry';
import {
  clamp,
  dilate,
  enlarge,
  floatImage,
  gaussianBlur,
  sampleBilinear,
  shrink,
} from '../../image';
import { median, percentile, percentiles } from '../../math';
import { curveAt, type Curve } from '../bolus/curve';
import type { Disc } from '../bolus/measured-curve';
import type { FlowMap } from '../display/flow-map';
import { perRun } from '../display/per-run';
import type { SubtractedRun } from '../subtracted-run';
import { deconvolver } from './deconvolve';
import { phasesOf, type Phases } from './phases';
import { PERFUSION_QUANTITIES, type PerfusionQuantity } from './quantities';
import { tissueOf } from './tissue';

/** Projections, through all the tissue on each ray. Flow and volume are 1 at the stained tissue's median. */
export interface Perfusion extends ImageSize {
  /** A pixel here is this many of the run's each way. */
  factor: number;
  /** NaN where there is no blush, in a large vessel, and for a time or a volume where the blush has not washed out. */
  maps: Record<PerfusionQuantity, Float32Array>;
}

export type PerfusionFigures = Record<PerfusionQuantity, number | null>;

const POOLED = 2;
const LEAK_PX = 1.5;
/** Of the fullest blush, and of the densest vessels. */
const SHARES = { stained: 0.15, largeVessel: 0.4 };
/** What follows the input more closely is an artery's rim. */
const LEAST_LAG_S = 1;
const WASHED_OUT_SHARE = 0.75;
/** Of the image's side: about 3 mm. Beyond that, a shifted mask leaves more than the blush is. */
const HEAVY_MOTION_SHARE = 0.012;

/** Why a run gives no perfusion figure; null if it does. */
export function obstacleToPerfusion(run: SubtractedRun): string | null {
  const phases = phasesOf(run);
  if (!phases) return 'The run shows no passing bolus, so it gives no perfusion.';
  const movedPx = Math.max(...run.shifts.map((shift) => pixelDistance(shift, run.shifts[0])));
  if (movedPx > HEAVY_MOTION_SHARE * run.rows)
    return 'The head moves too much in this run for its perfusion to be read.';
  return phases.windowsS.capillary
    ? null
    : 'The run ends before the capillary phase, or shows no blush, so it gives no perfusion.';
}

/** Without the blush that lies over the artery, whose late tail would shorten every transit time. */
function inputCurve(run: SubtractedRun, { centre, radiusPx }: Disc): Curve | null {
  const [curve, tissue] = [curveAt(run, centre, radiusPx), tissueOf(run)];
  const [x, y] = [centre.x, centre.y].map((px) => (px + 0.5) / tissue.factor - 0.5);
  const over = (frame: number): number =>
    sampleBilinear(floatImage(tissue, tissue.blush[frame]), x, y);
  return curve && { ...curve, values: curve.values.map((value, frame) => value - over(frame)) };
}

/** What is kept of a run's tissue. The `key` tells the perfusion's arterial input. */
export interface TissueReading {
  phases: Phases | null;
  latest: { key?: string; perfusion?: Perfusion };
}

const keptOf = perRun((): TissueReading['latest'] => ({}));

/** For one thread to make, and another to keep. */
export function readTissue(run: SubtractedRun, withPerfusion: boolean): TissueReading {
  if (withPerfusion) perfusionOf(run);
  return { phases: phasesOf(run), latest: keptOf(run) };
}

export function keepTissue(run: SubtractedRun, { phases, latest }: TissueReading): void {
  phasesOf.keep(run, phases);
  if (latest.perfusion) keptOf.keep(run, latest);
}

/** Null where there is an obstacle, or no contrast in a `chosen` arterial input. */
export function perfusionOf(run: SubtractedRun, chosen?: Disc): Perfusion | null {
  const disc = obstacleToPerfusion(run) ? null : (chosen ?? phasesOf(run)?.input);
  if (!disc) return null;
  const [kept, key] = [keptOf(run), JSON.stringify([disc.centre, disc.radiusPx])];
  if (kept.key === key && kept.perfusion) return kept.perfusion;
  const input = inputCurve(run, disc);
  if (!input || Math.max(...input.values) < 4 * run.noise) return null;

  const tissue = tissueOf(run);
  const pooled = (values: Float32Array): Float32Array =>
    shrink(floatImage(tissue, values), POOLED).values;
  const [frames, stain] = [tissue.blush.map(pooled), pooled(tissue.blushPeak)];
  const size = {
    rows: Math.ceil(tissue.rows / POOLED),
    columns: Math.ceil(tissue.columns / POOLED),
  };
  const nearby = tissue.vessels.map(
    (frame) => gaussianBlur(floatImage(size, pooled(frame)), LEAK_PX).values,
  );
  const vessels = pooled(dilate(floatImage(tissue, tissue.vesselPeak), 1).values);
  const leastStain = SHARES.stained * percentile(stain, 0.98);
  const largeVessel = SHARES.largeVessel * percentile(vessels, 0.998);
  const [flow, volume, transitS, tmaxS] = PERFUSION_QUANTITIES.map(() =>
    new Float32Array(stain.length).fill(NaN),
  );
  const fit = deconvolver(input);
  const [curve, leak] = [0, 1].map(() => new Float32Array(frames.length));
  stain.forEach((peak, at) => {
    if (peak < leastStain || vessels[at] > largeVessel) return;
    frames.forEach((frame, step) => (curve[step] = frame[at]));
    nearby.forEach((frame, step) => (leak[step] = frame[at]));
    const passage = fit(curve, leak);
    if (!(passage.flow > 0) || passage.tmaxS + passage.transitS < LEAST_LAG_S) return;
    [flow[at], tmaxS[at]] = [passage.flow, passage.tmaxS];
    if (passage.leftShare < WASHED_OUT_SHARE)
      [volume[at], transitS[at]] = [passage.volume, passage.transitS];
  });
  const relative = (values: Float32Array): Float32Array => {
    const usual = median(values);
    return values.map((value) => value / usual);
  };
  const perfusion = {
    ...size,
    factor: POOLED * tissue.factor,
    maps: { flow: relative(flow), volume: relative(volume), transitS, tmaxS },
  };
  Object.assign(kept, { key, perfusion });
  return perfusion;
}

/** At the run's size. Without a perfusion it is blank. */
export function perfusionMap(
  run: SubtractedRun,
  quantity: PerfusionQuantity,
  input?: Disc,
): FlowMap {
  const perfusion = perfusionOf(run, input);
  const { rows, columns } = run;
  if (!perfusion) {
    const blank = new Float32Array(rows * columns);
    return { rows, columns, quantity, values: blank, strength: blank, range: [0, 1] };
  }
  const { maps, factor } = perfusion;
  const large = (values: Float32Array): Float32Array =>
    enlarge(floatImage(perfusion, values), factor, run).values;
  const known = large(maps[quantity].map((value) => Number(!Number.isNaN(value))));
  const [low, high] = percentiles(maps[quantity], [0.02, 0.98]);
  return {
    rows,
    columns,
    quantity,
    values: large(maps[quantity].map((value) => value || 0)).map((sum, at) =>
      known[at] > 0.3 ? sum / known[at] : NaN,
    ),
    strength: large(maps.flow.map((value) => Number(!Number.isNaN(value)))).map((share) =>
      clamp(2.5 * share - 0.75, 0, 1),
    ),
    range: high > low ? [low, high] : [0, (high || 0) + 1],
  };
}

/** The medians within a disc; null where it holds no stained tissue. */
export function perfusionIn(
  { maps, factor, columns }: Perfusion,
  { centre, radiusPx }: Disc,
): PerfusionFigures {
  const inRun = (at: number): number => (at + 0.5) * factor - 0.5;
  const within = [...maps.flow.keys()].filter(
    (at) =>
      pixelDistance({ x: inRun(at % columns), y: inRun(Math.floor(at / columns)) }, centre) <=
      Math.max(radiusPx, 0.75 * factor),
  );
  const [flow, volume, transitS, tmaxS] = PERFUSION_QUANTITIES.map((quantity) => {
    const value = median(within.map((at) => maps[quantity][at]));
    return Number.isNaN(value) ? null : value;
  });
  return { flow, volume, transitS, tmaxS };
}
