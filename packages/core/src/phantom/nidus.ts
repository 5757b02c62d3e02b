import { addScaled, cross, dot, normalise, type Vec3 } from '../geometry';
import { median } from '../math';
import type { Ellipsoid, VesselNode, VesselTree } from '../vessel';
import type { Random } from './random';
import { TreeBuilder } from './tree-builder';

/** A small or middling nidus, of 13 to 29 mm. */
const RADIUS_MM = [8, 12] as const;
const MOST_STRETCH = 0.2;
/** The share of the nidus that its channels fill. */
const FILLED = [0.14, 0.24] as const;
const CHANNEL = { bends: 5, radiusMm: [0.35, 0.55], speedMmPerS: [110, 190] } as const;
/** What the artery in passage gives off. */
const TWIGS = 2;

export function randomNidus(centre: Vec3, random: Random): Ellipsoid {
  const radiusMm = random.between(...RADIUS_MM);
  const halfMm = (): number => radiusMm * (1 + random.between(-MOST_STRETCH, MOST_STRETCH));
  const u = random.direction();
  const v = normalise(cross(u, random.direction()));
  return { centre, axes: [u, v, cross(u, v)], halfLengthsMm: [halfMm(), halfMm(), halfMm()] };
}

/** The point that lies `outMm` beyond the border, in a unit direction from the centre. */
export function onBorder(
  { centre, axes, halfLengthsMm }: Ellipsoid,
  toward: Vec3,
  outMm: number,
): Vec3 {
  const reachMm = 1 / Math.hypot(...axes.map((axis, at) => dot(toward, axis) / halfLengthsMm[at]));
  return addScaled(centre, toward, reachMm + outMm);
}

/** Channels that wind through the nidus from its arteries to the exit, and when they get there. */
export function growTangle(
  nidus: Ellipsoid,
  feederEnds: readonly VesselNode[],
  passing: VesselNode,
  exit: Vec3,
  random: Random,
): { tangle: VesselTree; drainedS: number } {
  const [a, b, c] = nidus.halfLengthsMm;
  let leftMm3 = random.between(...FILLED) * (4 / 3) * Math.PI * a * b * c;
  const speedMmPerS = random.between(...CHANNEL.speedMmPerS);
  const nodes: VesselNode[] = [];
  const endsS: number[] = [];
  for (let count = 0; leftMm3 > 0; count++) {
    const source = count < TWIGS ? passing : feederEnds[count % feederEnds.length];
    const radiusMm = random.between(...CHANNEL.radiusMm);
    const channel = new TreeBuilder(source.position, radiusMm);
    const bends = Array.from({ length: CHANNEL.bends }, () => pointWithin(nidus, random));
    channel.addVessel(0, {
      through: [...bends, exit],
      radiusMm: [radiusMm, radiusMm],
      speedMmPerS,
    });
    const start = nodes.length;
    for (const node of channel.nodes) {
      const arrivalS = (source.arrivalS ?? 0) + (node.arrivalS ?? 0);
      nodes.push({ ...node, parent: node.parent < 0 ? -1 : start + node.parent, arrivalS });
    }
    const passageS = channel.nodes[channel.nodes.length - 1].arrivalS ?? 0;
    endsS.push((source.arrivalS ?? 0) + passageS);
    leftMm3 -= Math.PI * radiusMm ** 2 * passageS * speedMmPerS;
  }
  return { tangle: { nodes }, drainedS: median(endsS) };
}

/** Near the border, since the chords between such points fill the middle. */
function pointWithin({ centre, axes, halfLengthsMm }: Ellipsoid, random: Random): Vec3 {
  const [direction, share] = [random.direction(), random.between(0.8, 1)];
  return axes.reduce(
    (point, axis, at) => addScaled(point, axis, share * direction[at] * halfLengthsMm[at]),
    centre,
  );
}
