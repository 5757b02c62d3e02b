import { distinctDirections } from '../../../geometry';
import { meanOf } from '../../../math';
import { outwardShare } from '../../../vessel';
import { readEllipse, sharedErrorAt } from '../along/sections';
import { stepOn } from '../along/segment';
import { ELLIPSE } from '../fit/ellipse';
import type { Aneurysm } from '../results';
import type { Scene } from '../scene';
import { dimensionsOf, footingOf, HIGHEST_CENTRE } from './dimensions';
import { reachAlong } from './ellipsoid';
import type { SacFit } from './fit-sac';
import { nearestPiece } from './parent';
import { fitSlices, slicingAxis, stationsThrough } from './slices';

/** Nearer its poles, a sac's slices are too small to fit. */
const SLICED_SHARE = 0.8;
const LEAST_SLICES = 5;
/** Slices that depart from the ellipsoid by this share, in the mean, make a sac irregular. */
const IRREGULAR = 0.1;
/** Even a smooth sac's outline is an ellipse's only to about this share. */
const FORM_SD = 0.01;
/** Of the parent's wall: as a rule, and where the tree's parent strays into the sac. */
const WALL_SD_MM = { plain: 0.35, astray: 0.8 };

export function describeSac(scene: Scene, fit: SacFit): Aneurysm {
  const { ellipsoid, patches, pieces } = fit;
  const parent = pieces[nearestPiece(pieces, ellipsoid)];
  const axis = slicingAxis(patches);
  const reachMm = SLICED_SHARE * reachAlong(ellipsoid, axis);
  const count = Math.max(LEAST_SLICES, Math.round((2 * reachMm) / stepOn(scene)) + 1);
  const heightsMm = Array.from(
    { length: count },
    (_, at) => reachMm * ((2 * at) / (count - 1) - 1),
  );
  const slices = fitSlices(stationsThrough(ellipsoid, axis, heightsMm), patches, fit);
  const departure = meanOf(
    slices.stations.map(({ radiusMm }, at) =>
      Math.abs(slices.sections[at][ELLIPSE.radius] / radiusMm - 1),
    ),
  );

  const shared = sharedErrorAt(scene.mmPerPixel);
  const rays = distinctDirections(patches.map(({ direction }) => direction));
  const isShapeAssumed = rays.length < 3;
  const wallShare = shared.diameterMm / (2 * ellipsoid.halfLengthsMm[1]);
  const isParentAstray =
    fit.outsideShare === 1 &&
    fit.route.some((node) => outwardShare(ellipsoid, scene.nodes[node].position) < 1.2);
  const { neck, rise } = footingOf(ellipsoid, parent);
  return {
    scale: scene.scale,
    position: ellipsoid.centre,
    ...dimensionsOf(fit, parent, {
      rays: rays.length === 2 ? rays : null,
      wallSdMm: WALL_SD_MM[isParentAstray ? 'astray' : 'plain'],
      sizeShare: Math.hypot(FORM_SD, departure, shared.scaleShare, wallShare),
    }),
    neck,
    ellipsoid,
    sections: heightsMm.map((_, at) => readEllipse(slices, at, shared)),
    isShapeAssumed,
    warnings: [
      ...scene.warnings,
      isShapeAssumed &&
        'Two directions do not fix a sac’s shape, so the fullest that fits is assumed.',
      departure > IRREGULAR &&
        'The sac is irregular or overlapped, and an ellipsoid describes it only roughly.',
      rise > HIGHEST_CENTRE && 'The sac does not reach its parent’s wall, so its neck is a guess.',
      isParentAstray &&
        'The parent is hard to tell from the sac, so the neck and the height are rough.',
      rise < 0 && 'This is a bulge with no narrower neck.',
    ].filter((warning) => warning !== false),
  };
}
