import { shadowIn } from '../../../projector';
import { shiftedCamera } from '../../../geometry';
import { gaussianBlur } from '../../../image';
import { Random } from '../../../phantom/random';
import { findShift } from '../find-shift';
import { BRANCH, ELLIPSE } from '../fit/ellipse';
import { fitTube, type Tube } from '../fit/fit-tube';
import { VIEW } from '../fit/profile';
import type { Picture } from '../fit/sight';
import { pointIn, type SectionPlane } from '../fit/stations';
import { parametersOfBall } from '../sac/ellipsoid';
import { fitEllipsoid } from '../sac/fit-ellipsoid';
import { cameraAfter, parentDiscs } from '../sac/parent';
import { patchAround, valuesIn } from '../sac/patch';
import { fitSlices, stationsThrough } from '../sac/slices';
import { NOISE, shoot, SIZE, type Shot, type Slab } from './slabs';

const ROWS = Array.from({ length: SIZE }, (_, row) => row);
const SAC_ROWS = ROWS.slice(106, 114);
const FORK_ROW = 64;
/** A chord of 10 pixels over a noise of 2 is the papers' signal-to-noise ratio of 5. */
const RADIUS = 5;

type Course = (row: number) => Slab;

/** A winding vessel that loses 40 % of its radius from one side, round row 40 or 60. */
function vesselOf(random: Random, throat: number): Course {
  const [a, b, angle] = [0, 0, 0].map(() => random.between(0, 2 * Math.PI));
  return (row) => {
    const loss = Math.cos(Math.PI * Math.min(0.5, Math.abs(row - throat) / 22)) ** 2;
    return {
      x: 6 * Math.sin(row / 30 + a) - 1.5 * loss * Math.sin(angle),
      y: 6 * Math.sin(row / 24 + b) + 1.5 * loss * Math.cos(angle),
      radius: RADIUS * (1 - 0.4 * loss),
      ratio: 1.1 + 0.7 * loss,
      angle,
    };
  };
}

/** What a tree would give: a centerline that is up to a pixel off in each direction, and one wrong radius. */
function roughly(course: Course, radius: number, random: Random): (row: number) => SectionPlane {
  const [a, b] = [0, 0].map(() => random.between(0, 2 * Math.PI));
  const radiusMm = radius * random.between(0.85, 1.15);
  return (row) => ({
    position: [course(row).x + Math.sin(row / 15 + a), course(row).y + Math.sin(row / 19 + b), row],
    radiusMm,
    tangent: [0, 0, 1],
    u: [1, 0, 0],
    v: [0, 1, 0],
  });
}

const pictureOf = ({ camera, image }: Shot): Picture => ({
  camera,
  exposureAt: () => ({ noise: NOISE, valueAt: (pixel) => image.values[pixel] }),
});

/**
 * The first paper's study: for each of the sac's eight slices, the fitted area over the true one, less 1.
 * With `swell`, its slices' radii also swell and shrink by that share.
 */
export function aneurysmAreaErrors(seed: number, swell = 0): number[] {
  const random = new Random(seed);
  const vessel = vesselOf(random, 60);
  const [heading, angle, lobe] = [0, 0, 0].map(() => random.between(0, 2 * Math.PI));
  // It leans with its parent. Its outermost slices are 4 to 5 pixels across.
  const sac: Course = (row) => ({
    x: vessel(row).x + 10 * Math.cos(heading),
    y: vessel(row).y + 10 * Math.sin(heading),
    radius: 4.65 * Math.sqrt(1 - ((row - 109.5) / 4) ** 2) * (1 + swell * Math.sin(row + lobe)),
    ratio: 1.25,
    angle,
  });
  const slabsAt = (row: number): Slab[] =>
    SAC_ROWS.includes(row) ? [vessel(row), sac(row)] : [vessel(row)];
  const guess = roughly(vessel, RADIUS, random);
  const stations = ROWS.map((row) => ({ ...guess(row), isGap: SAC_ROWS.includes(row) }));
  const pictures = [0, 90, 20, 110].map((angleDeg, view): Picture => {
    const shot = shoot(
      slabsAt,
      { angleDeg, sourcePx: 600, shift: view < 2 ? [0, 0] : [6, 8] },
      random,
    );
    if (view < 2) return pictureOf(shot);
    const { shift } = findShift(shot.camera, gaussianBlur(shot.image, 1), stations, {
      x: 20,
      y: 0,
    });
    return {
      ...pictureOf({ ...shot, camera: shiftedCamera(shot.camera, shift) }),
      mayBeShifted: true,
    };
  });

  const parent = fitTube(stations, pictures);
  const { position } = roughly(sac, 1, random)(110);
  const ball = { centre: position, radiusMm: 4 };
  const views = pictures.flatMap((picture, view) => {
    const camera = cameraAfter(parent, picture.camera, view);
    const patch = patchAround(camera, { ...ball, radiusMm: 6 });
    if (!patch) return [];
    return {
      ...patch,
      values: valuesIn(patch, picture.exposureAt(0)),
      noise: NOISE,
      isEvenlyFilled: true,
      blurPx: Math.exp(parent.views[view][VIEW.logBlurPx]),
      parentMm: shadowIn(patch, parentDiscs(parent, camera)),
      clutterMm: shadowIn(patch, []),
    };
  });
  const fit = fitEllipsoid(views, null, parametersOfBall(ball));
  const heights = SAC_ROWS.map((row) => row - fit.ellipsoid.centre[2]);
  const { sections } = fitSlices(stationsThrough(fit.ellipsoid, [0, 0, 1], heights), views, fit);
  return SAC_ROWS.map((row, at) => (sections[at][ELLIPSE.radius] / sac(row).radius) ** 2 - 1);
}

/** Root mean squares, in pixels. */
export interface Errors {
  centre: number;
  radius: number;
}

/**
 * The second paper's study, with parallel rays. `both` is over both vessels' whole length; `two` and
 * `one` are the principal vessel's, where the branch overlaps it, by two ellipses and by one.
 */
export function bifurcationErrors(seed: number): Record<'both' | 'two' | 'one', Errors> {
  const random = new Random(seed);
  const vessel = vesselOf(random, 35);
  const heading = random.between(0, 2 * Math.PI);
  const apart = (row: number): number => 2 + 0.3 * (row - FORK_ROW);
  const branch: Course = (row) => ({
    x: vessel(row).x + apart(row) * Math.cos(heading),
    y: vessel(row).y + apart(row) * Math.sin(heading),
    radius: 4.3 - (row - FORK_ROW) / 100,
    ratio: 1.15,
    angle: heading,
  });
  const slabsAt = (row: number): Slab[] =>
    row < FORK_ROW ? [vessel(row)] : [vessel(row), branch(row)];
  const pictures = [0, 30, 90, 120].map((angleDeg) =>
    pictureOf(shoot(slabsAt, { angleDeg }, random)),
  );
  const [ofVessel, ofBranch] = [roughly(vessel, RADIUS, random), roughly(branch, 4, random)];
  const plain = ROWS.map(ofVessel);
  const forked = plain.map((station, row) =>
    row < FORK_ROW ? station : { ...station, branch: ofBranch(row) },
  );
  const [one, two] = [plain, forked].map((stations) => fitTube(stations, pictures));

  const misses = (
    { stations, sections }: Tube,
    course: Course,
    rows: number[],
    first = 0,
  ): Errors[] =>
    rows.map((row) => {
      const [x, y] = pointIn(
        stations[row],
        sections[row][first + ELLIPSE.x],
        sections[row][first + ELLIPSE.y],
      );
      const truth = course(row);
      return {
        centre: Math.hypot(x - truth.x, y - truth.y),
        radius: sections[row][first + ELLIPSE.radius] - truth.radius,
      };
    });
  const rms = (all: Errors[]): Errors => ({
    centre: Math.hypot(...all.map(({ centre }) => centre)) / Math.sqrt(all.length),
    radius: Math.hypot(...all.map(({ radius }) => radius)) / Math.sqrt(all.length),
  });
  const overlapping = ROWS.slice(FORK_ROW).filter(
    (row) => apart(row) < RADIUS + branch(row).radius,
  );
  return {
    both: rms([...misses(two, vessel, ROWS), ...misses(two, branch, ROWS.slice(FORK_ROW), BRANCH)]),
    two: rms(misses(two, vessel, overlapping)),
    one: rms(misses(one, vessel, overlapping)),
  };
}
