import { bestOf, meanOver, median, percentile, spreadItems } from '../../math';
import type { Curve } from '../bolus/curve';
import { findPeak, isCutShort, risingTimeS } from '../bolus/curve-shape';
import type { Disc } from '../bolus/measured-curve';
import { perRun } from '../display/per-run';
import type { SubtractedRun } from '../subtracted-run';
import { peakOf, tissueOf, type Tissue } from './tissue';

export const PHASES = ['arterial', 'capillary', 'venous'] as const;
export type Phase = (typeof PHASES)[number];

/** Times are on the run's own clock. */
export interface Phases {
  /** From when to when, for those that the run reaches. */
  windowsS: Partial<Record<Phase, readonly [number, number]>>;
  /** The earliest wide artery. */
  input: Disc;
  /** From that one's peak to the veins'; null unless the veins pass theirs. */
  circulationS: number | null;
}

/** A vessel's pixel has this share of the densest ones' contrast, and the input's the second. */
const DENSE = { amongBrightest: 0.998, vessel: 0.15, input: 0.6 };
const MOST_PIXELS = 4000;
/** The blush is read where it is at least this share of its fullest. */
const BLUSH_SHARE = 0.4;
/** The capillaries peak at least this long after the arteries, and the veins after those. */
const LEAST_LAG_S = 0.5;
/** Of the arteries' pixels. */
const LEAST_VEIN_SHARE = 0.05;
/** Of the blush's own scatter before the bolus, and of the vessels' contrast. */
const LEAST_BLUSH = { sds: 6, ofVessels: 0.01 };
const INPUT_RADIUS_PX = 1.5;

/** Null for a run without a passing bolus. */
export const phasesOf = perRun((run: SubtractedRun): Phases | null => {
  const { timesS, hasBolus } = run;
  if (!timesS || !hasBolus) return null;
  const tissue = tissueOf(run);
  const { vessels, blush, vesselPeak, blushPeak, columns, factor } = tissue;
  const densest = percentile(vesselPeak, DENSE.amongBrightest);
  const where = (peaks: Float32Array, least: number): readonly number[] =>
    spreadItems(
      [...peaks.keys()].filter((at) => peaks[at] > least),
      MOST_PIXELS,
    );
  const pixels = where(vesselPeak, DENSE.vessel * densest).map((at) => {
    const curve = { timesS, values: vessels.map((frame) => frame[at]) };
    const peak = findPeak(curve);
    return { at, peakS: peak.timeS, arrivalS: risingTimeS(curve, peak, 0.5), height: peak.height };
  });
  // What is there from the first frame is an edge or a catheter.
  const filling = pixels.filter(({ arrivalS }) => arrivalS > timesS[0]);
  const wide = (filling.length ? filling : pixels).filter(
    ({ height }) => height > DENSE.input * densest,
  );
  if (!wide.length) return null;
  const earlyS = percentile(
    wide.map(({ arrivalS }) => arrivalS),
    0.15,
  );
  const inlet = bestOf(
    wide.filter(({ arrivalS }) => arrivalS <= earlyS),
    ({ height }) => height,
  );
  const inRun = (at: number): number => (at + 0.5) * factor - 0.5;
  const input = {
    centre: { x: inRun(inlet.at % columns), y: inRun(Math.floor(inlet.at / columns)) },
    radiusPx: INPUT_RADIUS_PX * factor,
  };

  const stained = where(blushPeak, BLUSH_SHARE * percentile(blushPeak, 0.98));
  const stain: Curve = {
    timesS,
    values: blush.map((frame) => median(stained.map((at) => frame[at]))),
  };
  const [firstS, lastS] = [timesS[0], timesS[timesS.length - 1]];
  const top = findPeak(stain);
  const arteries = pixels.filter(({ peakS }) => peakS < top.timeS);
  const arterialS = median(arteries.map(({ peakS }) => peakS));
  const hasCapillaries =
    top.height > Math.max(LEAST_BLUSH.sds * scatterOf(tissue), LEAST_BLUSH.ofVessels * densest) &&
    top.timeS - arterialS > LEAST_LAG_S &&
    !isCutShort(stain, top);
  if (!hasCapillaries)
    return { windowsS: { arterial: [firstS, lastS] }, input, circulationS: null };

  const stainS = (arterialS + top.timeS) / 2;
  const veins = pixels.filter(({ peakS }) => peakS > top.timeS + LEAST_LAG_S);
  const windowsS = { arterial: [firstS, stainS], capillary: [stainS, lastS] } as const;
  if (veins.length < LEAST_VEIN_SHARE * arteries.length)
    return { windowsS, input, circulationS: null };
  const drain: Curve = {
    timesS,
    values: vessels.map((frame) => meanOver(veins, ({ at }) => frame[at])),
  };
  const venous = findPeak(drain);
  const drainS = (top.timeS + venous.timeS) / 2;
  return {
    windowsS: { ...windowsS, capillary: [stainS, drainS], venous: [drainS, lastS] },
    input,
    circulationS: isCutShort(drain, venous) ? null : venous.timeS - inlet.peakS,
  };
});

/** From the first frame to the second. */
function scatterOf({ blush: [first, second] }: Tissue): number {
  return median(first.map((value, at) => Math.abs(value - second[at])));
}

/** Each phase at its fullest, on the tissue's small grid, from 0 to 1. */
export function phaseImages(run: SubtractedRun): Partial<Record<Phase, Float32Array>> {
  const { vessels, blush } = tissueOf(run);
  const images = Object.entries(phasesOf(run)?.windowsS ?? {}).flatMap(([phase, [fromS, toS]]) => {
    const frames = (phase === 'capillary' ? blush : vessels).filter((_, at) => {
      const timeS = run.timesS?.[at] ?? NaN;
      return timeS >= fromS && timeS <= toS;
    });
    if (!frames.length) return [];
    const peak = peakOf(frames);
    const full = percentile(peak, phase === 'capillary' ? 0.97 : 0.99);
    return [[phase, peak.map((value) => Math.min(1, Math.max(0, value / full)))] as const];
  });
  return Object.fromEntries(images);
}
