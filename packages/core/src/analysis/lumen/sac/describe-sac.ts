import {
  addScaled,
  distance,
  distinctDirections,
  dot,
  subtract,
  type Vec3,
} from '../../../geometry';
import { bestOf, meanOver, median } from '../../../math';
import { cutOf, longestAmong, volumeMm3Of, wallOf } from '../../../vessel';
import { SDS_IN_95, type Estimate } from '../estimate';
import type { Aneurysm } from '../results';
import type { Scene } from '../scene';
import { footingOf, type SacBody } from './fit-wall';
import { parentRoute } from './parent';

export interface Sac {
  /** A bulge has no base: its parent runs through it. */
  body: SacBody;
  /** The share of it that is not its parent's lumen. */
  outsideShare: number;
}

/** Of each figure's logarithm: a share of any sac's size, and an error in mm that a small one feels most. */
const ERRORS = {
  heightMm: { share: 0.08, mm: 0.3 },
  widthMm: { share: 0.05, mm: 0.2 },
  neckMm: { share: 0.14, mm: 0.35 },
  maximalDiameterMm: { share: 0.05, mm: 0.2 },
  volumeMm3: { share: 0.1, mm: 0.5 },
  parentMm: { share: 0.1, mm: 0.1 },
};
/** The parent's diameter is read over this stretch beyond the neck's rim. */
const PARENT_MM = { from: 1.5, to: 6 };

/** Its figures follow from its wall alone, so they are those of the surface that is shown. */
export function describeSac(scene: Scene, { body, outsideShare }: Sac): Aneurysm {
  const route = (parentRoute(scene, body) ?? []).map((node) => scene.nodes[node]);
  const base = body.form.base ?? { ...footingOf(body, route), belowMm: 0 };
  const { normal } = base;
  const [curve, centre] = [cutOf(body, base), addScaled(body.centre, normal, -base.belowMm)];
  const wall = [...wallOf(body), ...curve];
  const heightOf = (point: Vec3): number => dot(subtract(point, centre), normal);
  const maximalMm = longestAmong(wall);
  // Of the circle with the same area.
  const neckMm = 2 * Math.sqrt(meanOver(curve, (point) => distance(point, centre) ** 2));
  const heightMm = Math.max(...wall.map(heightOf));
  const widthMm = longestAmong(wall.map((point) => addScaled(point, normal, -heightOf(point))));
  const sdOf = (figure: keyof typeof ERRORS, sizeMm: number): number =>
    Math.hypot(ERRORS[figure].share, ERRORS[figure].mm / sizeMm);
  const size = (figure: keyof typeof ERRORS, mm: number): Estimate => byShare(mm, sdOf(figure, mm));
  const overNeck = (figure: 'heightMm' | 'widthMm', mm: number): Estimate =>
    byShare(mm / neckMm, Math.hypot(sdOf(figure, mm), sdOf('neckMm', neckMm)));

  const awayMm = route.map(({ position }) => distance(position, centre) - neckMm / 2);
  const nearest = bestOf([-1, ...route.keys()], (at) => -(awayMm[at] ?? Infinity));
  const [before, after] = [-1, 1].map((way) => {
    const beside = route.filter(
      (_, at) =>
        (at - nearest) * way > 0 && awayMm[at] > PARENT_MM.from && awayMm[at] < PARENT_MM.to,
    );
    return beside.length
      ? size('parentMm', 2 * median(beside.map(({ radiusMm }) => radiusMm)))
      : undefined;
  });
  const rays = distinctDirections(scene.planes.map(({ camera }) => camera.rayAt(body.centre)));
  const isShapeAssumed = rays.length < 3;
  return {
    scale: scene.scale,
    position: body.centre,
    heightMm: size('heightMm', heightMm),
    widthMm: size('widthMm', widthMm),
    neckMm: size('neckMm', neckMm),
    maximalDiameterMm: size('maximalDiameterMm', maximalMm),
    volumeMm3: byShare(outsideShare * volumeMm3Of(body), sdOf('volumeMm3', maximalMm)),
    domeToNeck: overNeck('widthMm', widthMm),
    aspectRatio: overNeck('heightMm', heightMm),
    parentBeforeMm: before,
    parentAfterMm: after,
    body,
    neck: { centre, normal, curve },
    isShapeAssumed,
    warnings: [
      ...scene.warnings,
      isShapeAssumed &&
        'Two directions do not fix a sac’s shape, so the smoothest that fits is assumed.',
      !body.form.base && 'This is a bulge with no narrower neck.',
    ].filter((warning) => warning !== false),
  };
}

function byShare(value: number, sd: number): Estimate {
  const factor = Math.exp(SDS_IN_95 * sd);
  return { value, interval95: [value / factor, value * factor] };
}
