import {
  addScaled,
  distance,
  distinctDirections,
  heading,
  length,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../../../geometry';
import { clamp } from '../../../image';
import { bestOf, sumOf } from '../../../math';
import {
  centred,
  fitForm,
  FORM,
  lobeMisses,
  meanRadiusMm,
  reachOf,
  tiltAxes,
  wallToward,
  type Base,
  type Body,
  type FormWitness,
  type FreeBody,
  type Misses,
  type Station,
} from '../../../vessel';
import { nearestPiece } from './parent';
import { coarser, type SacView } from './patch';
import { OWN, PatchFit, type ViewFit } from './patch-fit';
import { WallChords } from './wall-chords';

export type SacBody = Body & FreeBody;

export interface WallFit {
  body: SacBody;
  views: ViewFit[];
}

const WALL = {
  /** A sac is cast on about so many rays to its radius, and may grow by this factor in one fit. */
  raysPerRadius: 6,
  growth: 1.4,
  /** The base lies on the parent's wall and faces away from it, to within these. */
  baseSd: { mm: 1.5, tilt: 0.5 },
  /** It lies no deeper than this share of the way to the wall, so that there is a neck. */
  deepest: 0.93,
  /** A base is first sought at this depth, facing away from the parent and turned this far to each side. */
  first: { depth: 0.6, tilt: 0.8 },
  /** Against a nidus's lobes. */
  looseness: 1.5,
  /** A neck's diameter is about this times the root of its sac's, in mm, to within a share. */
  neck: { factor: 1.55, sd: 0.15 },
  /** Of the slant between two beams, which neither shows. */
  slantSd: 0.1,
};

/** The plane that touches the parent's wall, and faces the sac's centre. */
export function footingOf(sac: Body, pieces: readonly Station[]): Base {
  const { position, radiusMm } = pieces[nearestPiece(pieces, sac)];
  return {
    normal: heading(position, sac.centre),
    belowMm: distance(position, sac.centre) - radiusMm,
  };
}

/** The free wall and the base that best explain the views, beside the parent, other vessels and a background. */
export function fitWall(
  all: readonly (SacView & { isOutlined?: boolean })[],
  start: SacBody,
  footing: Base,
  drawn: readonly Misses[] = [],
): WallFit {
  const { centre, form } = start;
  const views = all.filter(({ isOutlined }) => !isOutlined);
  const radiusMm = meanRadiusMm(start);
  const coarse = views.map((view) =>
    coarser(view, Math.max(1, Math.round(radiusMm / WALL.raysPerRadius / length(view.steps[0])))),
  );
  const reachMm = WALL.growth * reachOf(start);
  const casters = coarse.map((view) => new WallChords(view, centre, reachMm));
  const known = [
    lobeMisses(undefined, WALL.looseness),
    baseMisses(footing, start),
    slantMisses(all),
    ...drawn,
  ];
  const fits = (form.base ? [form.base] : firstBases(footing, radiusMm)).map((base) => {
    const patches = coarse.map((view) => new PatchFit(view));
    const settle = (body: FreeBody, view: number): ReturnType<WallChords['cast']> => {
      const patch = patches[view];
      if (coarse[view].mayBeShifted) casters[view] = new WallChords(patch.rays, centre, reachMm);
      const cast = casters[view].cast(body);
      patch.settle(cast.chords);
      return cast;
    };
    const witness: FormWitness = {
      unknowns: OWN.count * views.length,
      testify: (body, matrix, right) =>
        patches.forEach((patch, view) =>
          patch.testify(settle(body, view).changes, matrix, right, FORM.count + OWN.count * view),
        ),
    };
    const body = fitForm({ centre, form: { ...form, base } }, known, witness);
    const outcomes = patches.map((patch, view) => patch.outcome(settle(body, view).chords));
    const misses = known.flatMap((each) => each(body));
    const cost = sumOf(misses.map((miss) => miss ** 2)) + sumOf(patches.map(({ cost }) => cost));
    return { body, views: outcomes, cost };
  });
  const best = bestOf(fits, ({ cost }) => -cost);
  return { body: centred(best.body), views: best.views };
}

function firstBases({ normal }: Base, radiusMm: number): Base[] {
  const turns = tiltAxes(normal).flatMap((axis) =>
    [-1, 1].map((way): Vec3 => normalise(addScaled(normal, axis, way * WALL.first.tilt))),
  );
  return [normal, ...turns].map((turned) => ({
    normal: turned,
    belowMm: WALL.first.depth * radiusMm,
  }));
}

/** The narrower a neck has come out, the less the images say of its tilt. */
function baseMisses(footing: Base, start: SacBody): Misses {
  const cutShare = 1 - ((start.form.base?.belowMm ?? 0) / start.halfLengthsMm[1]) ** 2;
  const tiltSd = WALL.baseSd.tilt * Math.max(0.1, cutShare);
  return ({ centre, form: { logRadii, base = footing } }) => {
    const floorMm = distance(
      centre,
      wallToward({ centre, form: { logRadii } }, scale(base.normal, -1)),
    );
    const neckMm =
      2 * Math.exp(logRadii[0]) * Math.sqrt(Math.max(0.01, 1 - (base.belowMm / floorMm) ** 2));
    const usualMm = WALL.neck.factor * Math.sqrt(2 * Math.exp(logRadii[0]));
    const expectedMm = clamp(footing.belowMm, 0, floorMm);
    return [
      ...subtract(base.normal, footing.normal).map((turn) => turn / tiltSd),
      (base.belowMm - expectedMm) / WALL.baseSd.mm,
      Math.log(neckMm / usualMm) / WALL.neck.sd,
      100 * Math.max(0, base.belowMm / floorMm - WALL.deepest),
    ];
  };
}

/** A flatter, denser sac that leans between two beams casts the same shadows. It is longer on one diagonal than on the other. */
function slantMisses(views: readonly SacView[]): Misses {
  const rays = distinctDirections(views.map(({ direction }) => direction));
  if (rays.length !== 2) return () => [];
  const [a, b] = rays;
  return (body) => {
    const [along, across] = [1, -1].map((way) => {
      const diagonal = normalise(addScaled(a, b, way));
      return distance(wallToward(body, diagonal), wallToward(body, scale(diagonal, -1)));
    });
    return [Math.log(along / across) / WALL.slantSd];
  };
}
