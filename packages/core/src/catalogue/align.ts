import { distance, subtract, toRadians, type Vec3 } from '../geometry';
import { spreadItems } from '../math';
import { isVein, VESSEL_TYPE, type VesselTree } from '../vessel';
import type { Catalogue } from './catalogue';
import { logDensityOf } from './density';
import { axesFor, placed, type Pose } from './pose';
import { trustOf } from './recognise';
import { sampleArteries, type Sample } from './samples';
import { meanPlace, territoriesOf, type Territory } from './territory';

const { ica, aca, mca, pca } = VESSEL_TYPE;

/** What one injection, or one tracing, may hold: on its own side, and across the midline. */
const LAYOUTS: readonly { own: readonly number[]; across: readonly number[]; isEarly?: true }[] = [
  { own: [ica, aca, mca], across: [] },
  { own: [ica, aca, mca], across: [], isEarly: true },
  { own: [ica, mca], across: [] },
  { own: [ica, aca], across: [] },
  { own: [pca], across: [] },
  { own: [ica, aca, mca, pca], across: [] },
  { own: [pca], across: [pca] },
  { own: [ica, aca, mca, pca], across: [ica, aca, mca, pca] },
];

/** Each such length of vessel is one independent observation, up to so many. */
const OBSERVATION = { mm: 20, most: 60 };
/** Standard deviations. */
const USUAL = { tiltRad: toRadians(14), logZoom: 0.06, unscaledLogZoom: 0.25, inletMm: 8 };
/** The most that an inlet at an artery's origin adds to the logarithm of the chance. */
const INLET_WORTH = 6;

/** Many starts are climbed roughly, and the best few finely. */
const STAGES = [
  { starts: Infinity, samples: 40, stepsMm: [8] },
  { starts: 10, samples: 80, stepsMm: [5, 2.5] },
  { starts: 3, samples: 240, stepsMm: [2.5, 1] },
];
/** A turn or a zoom is counted by how far it moves a point this far from the centre. */
const LEVER_MM = 45;
const MOST_ROUNDS = 8;

export interface Fit {
  pose: Pose;
  side: 'left' | 'right';
  own: readonly Territory[];
  across: readonly Territory[];
  /** The logarithm of the chance, to compare fits of one tree by. */
  score: number;
  /** By how much that exceeds the best fit to the other side. */
  sideMargin: number;
  /** And the best fit to the other kind of injection. */
  arteryMargin: number;
  /** From 0 to 1: that it is a brain's tree at all. */
  trust: number;
}

export interface AlignOptions {
  /** No size is a measurement. */
  unscaled?: boolean;
  /** The tree's types are right, each vessel is to lie in its own territory, and it keeps its size. */
  isLabelled?: boolean;
  /** Where it is stated, only what that artery can fill is tried. */
  artery?: 'carotid' | 'vertebral';
  /** -1 mirrors the tree first: front to back, and head to foot. */
  signs?: readonly [y: number, z: number];
}

interface Trial extends Pick<Fit, 'own' | 'across' | 'side' | 'score'> {
  /** Shift, then turns and the logarithm of the zoom times the lever: all in mm. */
  values: number[];
  /** Only the arteries' first parts have filled. */
  isEarly?: true;
}

/** The place, tilt, size and side in which a tree is likeliest. Null if it has no arteries. */
export function alignTree(
  tree: VesselTree,
  catalogue: Catalogue,
  options: AlignOptions = {},
): Fit | null {
  const { samples, lengthMm } = sampleArteries(tree, STAGES[STAGES.length - 1].samples);
  const inlet = tree.nodes.find((node) => !isVein(node))?.position;
  if (!samples.length || !inlet) return null;
  const centre = meanPlace(samples.map(({ position }) => ({ place: position, weight: 1 })));
  const [signY, signZ] = options.signs ?? [1, 1];
  const poseOf = ({ side, values: [x, y, z, nod, roll, turn, zoom] }: Trial): Pose => ({
    centre,
    shift: [x, y, z],
    axes: axesFor(
      [nod / LEVER_MM, roll / LEVER_MM, turn / LEVER_MM],
      [side === 'left' ? 1 : -1, signY, signZ],
    ),
    zoom: options.isLabelled ? 1 : Math.exp(zoom / LEVER_MM),
  });
  const observations = Math.min(lengthMm / OBSERVATION.mm, OBSERVATION.most);
  const scoreOf = (trial: Trial, some: readonly Sample[]): number => {
    const pose = poseOf(trial);
    const [nod, roll, turn, zoom] = trial.values.slice(3).map((mm) => mm / LEVER_MM);
    const odd =
      (nod ** 2 + roll ** 2 + turn ** 2) / USUAL.tiltRad ** 2 +
      (zoom / (options.unscaled ? USUAL.unscaledLogZoom : USUAL.logZoom)) ** 2;
    const fit = logDensityOf(some, pose, trial, options.isLabelled);
    return observations * fit + inletWorth(placed(pose, inlet), trial.own) - odd / 2;
  };

  let trials = startsFor(territoriesOf(catalogue), (side) =>
    placed(poseOf({ side, own: [], across: [], score: 0, values: [0, 0, 0, 0, 0, 0, 0] }), inlet),
  ).filter(({ own }) => (options.artery ?? arteryOfLayout(own)) === arteryOfLayout(own));
  for (const stage of STAGES) {
    const some = spreadItems(samples, stage.samples);
    // The other side's best stays in, and the other artery's, to tell how sure each is.
    const rivals = rivalsAmong(trials);
    trials = trials
      .filter((trial, rank) => rank < stage.starts || rivals.includes(trial))
      .map((trial) => climb(trial, stage.stepsMm, (next) => scoreOf(next, some)))
      .sort((a, b) => b.score - a.score);
  }
  const best = trials.at(0);
  if (!best) return null;
  const { side, own, across, score } = best;
  const pose = poseOf(best);
  const [overSide, arteryMargin] = rivalsAmong(trials).map(
    (rival) => score - (rival?.score ?? -Infinity),
  );
  const sideMargin = across.length ? Infinity : overSide;
  const logDensity = logDensityOf(samples, pose, best, options.isLabelled);
  const territories = [...own, ...across].filter(({ type }) => type !== ica).length;
  const trust = trustOf(samples, { inlet, centre }, { logDensity, observations, territories });
  return { pose, side, own, across, score, sideMargin, arteryMargin, trust };
}

/** The first that differs from the best in its side, and the first that does in its artery. */
function rivalsAmong([best, ...others]: readonly Trial[]): (Trial | undefined)[] {
  return [
    others.find(({ side }) => side !== best.side),
    others.find(({ own }) => arteryOfLayout(own) !== arteryOfLayout(best.own)),
  ];
}

export const arteryOfLayout = (own: readonly Territory[]): 'carotid' | 'vertebral' =>
  own.every(({ type }) => type === pca) ? 'vertebral' : 'carotid';

/** For each layout and side: the centres together, and the inlet on each artery's origin. */
function startsFor(
  territories: readonly Territory[],
  inletOffset: (side: Fit['side']) => Vec3,
): Trial[] {
  return LAYOUTS.flatMap((layout) => {
    const [own, across] = [layout.own, layout.across].map((types) =>
      territories.filter(({ type }) => types.includes(type)),
    );
    if (!own.length) return [];
    const [x, y, z] = meanPlace(
      own.map(({ centre, lengthMm }) => ({ place: centre, weight: lengthMm })),
    );
    const sides = across.length ? (['left'] as const) : (['left', 'right'] as const);
    return sides.flatMap((side) =>
      [
        [across.length ? 0 : x, y, z],
        ...own.slice(0, 2).map(({ origin }) => subtract(origin, inletOffset(side))),
      ].map((shift) => ({
        own,
        across,
        side,
        isEarly: layout.isEarly,
        score: 0,
        values: [...shift, 0, 0, 0, 0],
      })),
    );
  });
}

/** A carotid may be cut anywhere, so it has no one origin, but then its branches fix the pose. */
function inletWorth(inlet: Vec3, territories: readonly Territory[]): number {
  let nearestMm = Infinity;
  for (const { origin } of territories) nearestMm = Math.min(nearestMm, distance(origin, inlet));
  return INLET_WORTH / (1 + (nearestMm / (2 * USUAL.inletMm)) ** 2);
}

/** A compass search: one value at a time, for as long as that gains. */
function climb(start: Trial, stepsMm: readonly number[], scoreOf: (trial: Trial) => number): Trial {
  let best = { ...start, score: scoreOf(start) };
  for (const stepMm of stepsMm) {
    for (let round = 0, before = -Infinity; round < MOST_ROUNDS && best.score > before; round++) {
      before = best.score;
      for (const at of start.values.keys()) {
        for (const byMm of [stepMm, -stepMm]) {
          const next = { ...best, values: best.values.with(at, best.values[at] + byMm) };
          next.score = scoreOf(next);
          if (next.score <= best.score) continue;
          best = next;
          break;
        }
      }
    }
  }
  return best;
}
