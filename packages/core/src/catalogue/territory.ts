import { addScaled, distance, scale, type Vec3 } from '../geometry';
import { VESSEL_TYPE } from '../vessel';
import { centreOfCell, Field, flowLikelihood } from './atlas';
import { TERRITORIES, type Catalogue } from './catalogue';
import { FURCATION_FIGURES, TENTHS, vectorAt } from './instance';

/** Subjects differ by more than cells show, so the mean flow counts as this share of itself. */
const FLOW_TRUST = 0.8;

/** An early frame shows an artery only to about this distance from its origin. */
export const EARLY_REACH_MM = 45;
/** Angiograms show the carotid in the neck, where tracings of the brain end: a blurred upright tube. */
const NECK = { lengthMm: 80, seenShare: 0.5, blurMm: 7, upflow: 0.7 };

/** What the catalogue knows of one artery and all its branches. */
export interface Territory {
  type: number;
  /** In a mean tree. */
  lengthMm: number;
  /** The part of that within an early frame's reach. */
  earlyMm: number;
  centre: Vec3;
  /** Where it usually starts. */
  origin: Vec3;
  /** In mm of vessel per mm3. With a direction, times how much likelier than any other it is. */
  densityAt(x: number, y: number, z: number, direction: Vec3 | null): number;
}

const known = new WeakMap<Catalogue, Territory[]>();

/** In the order of `TERRITORIES`, without those that no learnt tree had. */
export function territoriesOf(catalogue: Catalogue): Territory[] {
  const territories =
    known.get(catalogue) ??
    TERRITORIES.flatMap((type, at) =>
      catalogue.cells[at].length ? territoryOf(catalogue, type, catalogue.cells[at]) : [],
    );
  known.set(catalogue, territories);
  return territories;
}

function territoryOf(catalogue: Catalogue, type: number, cells: number[][]): Territory {
  const { furcations, fragments, rows } = catalogue;
  const isOwn = (at: number): boolean => furcations[fragments[at].to].type === type;
  const treeCount = Math.max(1, rows.filter((row) => row.some(isOwn)).length);
  const field = new Field(cells, treeCount, 4);
  const { found } = field;
  const starts = fragments
    .map(({ from, tally }, at) => ({ start: furcations[from], count: tally.count, at }))
    .filter(({ start, at }) => isOwn(at) && (start.kind === 'root' || start.type !== type))
    .map(({ start: { tally }, count }) => ({
      place: scale(vectorAt(tally.sums, 0), 1 / tally.count),
      // A loose twig is a start too, but feeds little.
      weight: count * Math.exp(tally.sums[FURCATION_FIGURES.fed] / tally.count / TENTHS),
    }));
  const origin = meanPlace(starts);
  const isCarotid = type === VESSEL_TYPE.ica;
  const lengthWithin = (reachMm: number): number =>
    cells.reduce(
      (sum, [at, mm]) => sum + (distance(centreOfCell(at), origin) < reachMm ? mm : 0),
      0,
    ) /
      treeCount +
    (isCarotid ? NECK.seenShare * NECK.lengthMm : 0);
  return {
    type,
    lengthMm: lengthWithin(Infinity),
    earlyMm: lengthWithin(isCarotid ? Infinity : EARLY_REACH_MM),
    centre: meanPlace(cells.map(([at, weight]) => ({ place: centreOfCell(at), weight }))),
    origin,
    densityAt(x, y, z, direction) {
      const ofNeck = isCarotid
        ? neckDensity(x - origin[0], y - origin[1], origin[2] - z, direction)
        : 0;
      if (!field.read(x, y, z)) return ofNeck;
      if (!direction) return ofNeck + found[0];
      const by = FLOW_TRUST / found[0];
      return (
        ofNeck + found[0] * flowLikelihood(by * found[1], by * found[2], by * found[3], direction)
      );
    },
  };
}

function neckDensity(x: number, y: number, belowMm: number, direction: Vec3 | null): number {
  const { lengthMm, seenShare, blurMm, upflow } = NECK;
  if (belowMm < 0 || belowMm > lengthMm) return 0;
  const across = Math.exp(-(x * x + y * y) / (2 * blurMm ** 2)) / (2 * Math.PI * blurMm ** 2);
  return seenShare * across * (direction ? flowLikelihood(0, 0, upflow, direction) : 1);
}

export function meanPlace(items: readonly { place: Vec3; weight: number }[]): Vec3 {
  const total = items.reduce((sum, { weight }) => sum + weight, 0);
  return items.reduce<Vec3>(
    (sum, { place, weight }) => addScaled(sum, place, weight / total),
    [0, 0, 0],
  );
}
