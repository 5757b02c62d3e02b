import { add, length, mmPerPixelAt, project, subtract, type Vec3, type View } from '../geometry';
import { floatImage, gaussianBlur } from '../image';
import type { Random } from './random';

/** Along the patient's axes. Attenuations add, so a negative one hollows out what it lies in. */
export interface Ellipsoid {
  centre: Vec3;
  radiiMm: Vec3;
  attenuationPerMm: number;
}

/** Half of the real figures at 70 kV, since scatter and beam hardening flatten a real image. */
const TISSUE_PER_MM = 0.009;
const BONE_PER_MM = 0.016;
const VAULT: Vec3 = [0, 0, 10];
const INNER_TABLE_MM: Vec3 = [67, 85, 64];
const OUTER_TABLE_MM: Vec3 = [72, 91, 70];
/** Small pits in the bone give the image the texture that registration holds on to. */
const PIT_COUNT = 900;
/** Real bone has no edge as sharp as an ellipsoid's. */
const EDGE_BLUR_MM = 1;

const part = (centre: Vec3, radiiMm: Vec3, attenuationPerMm: number): Ellipsoid => ({
  centre,
  radiiMm,
  attenuationPerMm,
});

const bothSides = ([x, y, z]: Vec3, radiiMm: Vec3, attenuationPerMm: number): Ellipsoid[] =>
  [x, -x].map((side) => part([side, y, z], radiiMm, attenuationPerMm));

const times = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
const over = (a: Vec3, b: Vec3): Vec3 => [a[0] / b[0], a[1] / b[1], a[2] / b[2]];

export function isInsideSkull(point: Vec3): boolean {
  return length(over(subtract(point, VAULT), INNER_TABLE_MM)) < 1;
}

/** A skull with its scalp, face and neck. */
export function createHead(random: Random): Ellipsoid[] {
  const parts = {
    scalp: part(VAULT, add(OUTER_TABLE_MM, [5, 5, 5]), TISSUE_PER_MM),
    vault: [part(VAULT, OUTER_TABLE_MM, BONE_PER_MM), part(VAULT, INNER_TABLE_MM, -BONE_PER_MM)],
    face: part([0, -52, -68], [52, 42, 48], 0.6 * TISSUE_PER_MM),
    neck: part([0, 22, -115], [54, 54, 80], 0.8 * TISSUE_PER_MM),
    orbitRims: bothSides([31, -66, -22], [21, 20, 19], 0.5 * BONE_PER_MM),
    orbits: bothSides([31, -67, -22], [18, 20, 16], -0.6 * BONE_PER_MM),
    petrousBones: bothSides([38, 6, -42], [24, 11, 9], 0.6 * BONE_PER_MM),
    maxillarySinuses: bothSides([24, -62, -56], [13, 17, 14], -TISSUE_PER_MM),
    sphenoidSinus: part([0, -34, -38], [11, 13, 9], -TISSUE_PER_MM),
    vertebrae: [-66, -85, -104].map((z) => part([0, 18, z], [20, 13, 8], 0.7 * BONE_PER_MM)),
    pits: Array.from({ length: PIT_COUNT }, () => {
      const radiusMm = random.between(1, 3);
      const centre = add(VAULT, times(random.direction(), add(INNER_TABLE_MM, [2, 3, 3])));
      return part(centre, [radiusMm, radiusMm, radiusMm], -0.3 * BONE_PER_MM);
    }),
  };
  return Object.values(parts).flat();
}

/** The log attenuation along each pixel's ray. */
export function projectHead(head: readonly Ellipsoid[], view: View): Float32Array {
  const attenuation = new Float32Array(view.rows * view.columns);
  for (const ellipsoid of head) addEllipsoid(attenuation, ellipsoid, view);
  const blurPx = EDGE_BLUR_MM / mmPerPixelAt(view, VAULT);
  return gaussianBlur(floatImage(view, attenuation), blurPx).values;
}

function addEllipsoid(image: Float32Array, ellipsoid: Ellipsoid, view: View): void {
  const { centre, radiiMm, attenuationPerMm } = ellipsoid;
  const { rows, columns, sourceToDetectorMm, pixelSpacingMm } = view;
  // Divided by its radii, the ellipsoid is the unit sphere.
  const [sx, sy, sz] = over(subtract(view.source, centre), radiiMm);
  const [bx, by, bz] = over(view.beam, radiiMm);
  const [rx, ry, rz] = over(view.right, radiiMm);
  const [dx, dy, dz] = over(view.down, radiiMm);
  const outside = sx * sx + sy * sy + sz * sz - 1;

  const middle = project(view, centre);
  // The margin covers the larger magnification of the side nearer the source.
  const reachPx = (1.2 * Math.max(...radiiMm)) / mmPerPixelAt(view, centre);
  const firstColumn = Math.max(0, Math.ceil(middle.x - reachPx));
  const lastColumn = Math.min(columns - 1, middle.x + reachPx);
  const lastRow = Math.min(rows - 1, middle.y + reachPx);
  for (let row = Math.max(0, Math.ceil(middle.y - reachPx)); row <= lastRow; row++) {
    const v = ((row - (rows - 1) / 2) * pixelSpacingMm[0]) / sourceToDetectorMm;
    for (let column = firstColumn; column <= lastColumn; column++) {
      const u = ((column - (columns - 1) / 2) * pixelSpacingMm[1]) / sourceToDetectorMm;
      const x = bx + u * rx + v * dx;
      const y = by + u * ry + v * dy;
      const z = bz + u * rz + v * dz;
      const squared = x * x + y * y + z * z;
      const discriminant = (x * sx + y * sy + z * sz) ** 2 - squared * outside;
      if (discriminant <= 0) continue;
      const chordMm = (2 * Math.sqrt(discriminant * (1 + u * u + v * v))) / squared;
      image[row * columns + column] += attenuationPerMm * chordMm;
    }
  }
}
