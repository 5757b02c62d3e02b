import {
  addScaled,
  coneCamera,
  dot,
  magnificationAt,
  mmPerPixelAt,
  project,
  rayThrough,
  subtract,
  type Vec3,
  type View,
} from '../geometry';
import { clamp, floatImage, type FloatImage } from '../image';
import { beyondWallMm, outwardShare, reachOf, type Lesion } from '../vessel';
import { bolusAt } from './bolus';
import { discsBetween } from './discs';
import { inUnitBall, type Vessels } from './solids';

/** Lumen with no arrival is neither early nor late, so it shows faintly throughout. */
const UNTIMED_WEIGHT = 0.25;
/** To count shared lumen once, each disc stands for a ball. This far apart, in radii, they miss 1 % of it. */
const BALL_SPACING = 0.4;
/** A narrower vessel would slip between pixel centres; it is drawn wider and fainter. */
const LEAST_RADIUS_PIXELS = 1;
/** Column, row, depth, radius and weight. */
const BALL_NUMBERS = 5;
const DEPTH_STEPS_PER_MM = 16;
/** A ray is probed so many times in a free form's radius. */
const FORM_STEPS = 8;

/** The mm of lumen along each ray. At a time, each part counts by the share of the bolus's peak in it. */
export function renderAngiogram(vessels: Vessels, view: View, timeS: number | null): FloatImage {
  const image = floatImage(view);
  const weightOf = (arrivalS: number | null): number => {
    if (timeS === null) return 1;
    return arrivalS === null ? UNTIMED_WEIGHT : bolusAt(timeS - arrivalS);
  };
  addBalls(image, view, ballsOf(vessels, view, weightOf));
  for (const region of vessels.regions) addRegion(image, view, region, weightOf(region.arrivalS));
  return image;
}

function ballsOf(
  { tree: { nodes }, regions }: Vessels,
  view: View,
  weightOf: (arrivalS: number | null) => number,
): number[] {
  const seen = nodes.map(({ position, radiusMm, arrivalS }) => {
    const drawnMm = Math.max(radiusMm, LEAST_RADIUS_PIXELS * mmPerPixelAt(view, position));
    const around = regions.find((region) => outwardShare(region, position) < 1);
    const weight =
      weightOf(arrivalS) * (radiusMm / drawnMm) ** 2 * (1 - (around?.filledShare ?? 0));
    return { position, radiusMm: drawnMm, weight };
  });
  const camera = coneCamera(view);
  const depthOf = (point: Vec3): number => dot(subtract(point, view.source), view.beam);
  const balls: number[] = [];
  nodes.forEach(({ parent }, at) => {
    const [from, to] = [seen[parent] ?? seen[at], seen[at]];
    const isBehindSource = [from, to].some((end) => depthOf(end.position) <= end.radiusMm);
    if (isBehindSource) return;
    discsBetween(camera, from, to, BALL_SPACING * Math.min(from.radiusMm, to.radiusMm)).forEach(
      ({ x, y, position, radiusMm }, step, { length }) => {
        const weight = from.weight + ((step + 1) / length) * (to.weight - from.weight);
        balls.push(x, y, depthOf(position), radiusMm, weight);
      },
    );
  });
  return balls;
}

/** In order of depth, each ball adds only what its ray has not crossed in the balls before it. */
function addBalls({ rows, columns, values }: FloatImage, view: View, balls: number[]): void {
  const count = balls.length / BALL_NUMBERS;
  const order = new Float64Array(count)
    .map(
      (_, ball) => Math.round(balls[BALL_NUMBERS * ball + 2] * DEPTH_STEPS_PER_MM) * count + ball,
    )
    .sort();
  const crossedMm = new Float32Array(2 * values.length);
  for (let place = 0; place < count; place++) {
    const first = BALL_NUMBERS * (order[place] % count);
    const column = balls[first];
    const row = balls[first + 1];
    const depthMm = balls[first + 2];
    const radiusMm = balls[first + 3];
    const weight = balls[first + 4];
    const rowMm = (view.pixelSpacingMm[0] * depthMm) / view.sourceToDetectorMm;
    const columnMm = (view.pixelSpacingMm[1] * depthMm) / view.sourceToDetectorMm;
    const left = Math.max(0, Math.ceil(column - radiusMm / columnMm));
    const right = Math.min(columns - 1, Math.floor(column + radiusMm / columnMm));
    const bottom = Math.min(rows - 1, Math.floor(row + radiusMm / rowMm));
    for (let y = Math.max(0, Math.ceil(row - radiusMm / rowMm)); y <= bottom; y++) {
      const rowSquared = radiusMm * radiusMm - ((y - row) * rowMm) ** 2;
      for (let x = left; x <= right; x++) {
        const halfSquared = rowSquared - ((x - column) * columnMm) ** 2;
        if (halfSquared <= 0) continue;
        const halfMm = Math.sqrt(halfSquared);
        const at = y * columns + x;
        const nearMm = crossedMm[2 * at];
        const farMm = crossedMm[2 * at + 1];
        const sharedMm = Math.min(farMm, depthMm + halfMm) - Math.max(nearMm, depthMm - halfMm);
        values[at] += weight * (2 * halfMm - Math.max(0, sharedMm));
        crossedMm[2 * at] = sharedMm > 0 ? Math.min(nearMm, depthMm - halfMm) : depthMm - halfMm;
        crossedMm[2 * at + 1] = Math.max(farMm, depthMm + halfMm);
      }
    }
  }
}

function addRegion(image: FloatImage, view: View, region: Lesion, weight: number): void {
  const reachMm = reachOf(region);
  const nearest = magnificationAt(view, addScaled(region.centre, view.beam, -reachMm));
  const [down, across] = view.pixelSpacingMm.map((mm) => (reachMm * nearest) / mm + 1);
  const centre = project(view, region.centre);
  const right = Math.min(image.columns - 1, centre.x + across);
  const bottom = Math.min(image.rows - 1, centre.y + down);
  for (let y = Math.max(0, Math.floor(centre.y - down)); y <= bottom; y++) {
    for (let x = Math.max(0, Math.floor(centre.x - across)); x <= right; x++) {
      const chordMm = chordOf(region, view.source, rayThrough(view, { x, y }), reachMm);
      image.values[y * image.columns + x] += weight * region.filledShare * chordMm;
    }
  }
}

function chordOf(region: Lesion, source: Vec3, ray: Vec3, reachMm: number): number {
  const toSource = subtract(source, region.centre);
  if (!region.form) {
    const [from, along] = [toSource, ray].map((vector) => inUnitBall(region, vector));
    const crossing = dot(from, along) ** 2 - dot(along, along) * (dot(from, from) - 1);
    return (2 * Math.sqrt(Math.max(0, crossing))) / dot(along, along);
  }
  const [middle, stepMm] = [addScaled(source, ray, -dot(toSource, ray)), reachMm / FORM_STEPS];
  let chordMm = 0;
  for (let step = -FORM_STEPS; step <= FORM_STEPS; step++)
    chordMm += clamp(
      stepMm / 2 - beyondWallMm(region, addScaled(middle, ray, step * stepMm)),
      0,
      stepMm,
    );
  return chordMm;
}
