/** The blur of the focal spot, the detector and our own interpolation together. */
const BLUR_PX = 0.8;
/** The radii that are tried form a ladder from the thinnest that differs from the blur alone. */
const THINNEST_PX = 0.5;
const RUNG_RATIO = 1.12;
const SAMPLES_PER_PX = 8;
const CHORD_SAMPLES = 256;
/** The attenuation through the middle of a vessel whose profile is flattened by saturation. */
const SATURATED_DEPTH = 2.5;

export const radiusOfRung = (rung: number): number => THINNEST_PX * RUNG_RATIO ** rung;
export const rungOfRadius = (radiusPx: number): number =>
  Math.max(0, Math.round(Math.log(radiusPx / THINNEST_PX) / Math.log(RUNG_RATIO)));

const shapes = new Map<number, Float32Array>();

/** The blurred projection of a cylinder, from its middle outward, where it is 1. */
export function cylinderShape(rung: number, isSaturated: boolean): Float32Array {
  const key = 2 * rung + Number(isSaturated);
  const shape = shapes.get(key) ?? projectCylinder(radiusOfRung(rung), isSaturated);
  shapes.set(key, shape);
  return shape;
}

export function shapeAt(shape: Float32Array, offsetPx: number): number {
  const at = (Math.abs(offsetPx) * SAMPLES_PER_PX + 0.5) | 0;
  return at < shape.length ? shape[at] : 0;
}

function projectCylinder(radiusPx: number, isSaturated: boolean): Float32Array {
  const shape = new Float32Array(Math.ceil((radiusPx + 4 * BLUR_PX) * SAMPLES_PER_PX));
  for (let sample = 0; sample < CHORD_SAMPLES; sample++) {
    const across = (2 * (sample + 0.5)) / CHORD_SAMPLES - 1;
    const chord = Math.sqrt(1 - across * across);
    const value = isSaturated ? 1 - Math.exp(-SATURATED_DEPTH * chord) : chord;
    for (let at = 0; at < shape.length; at++) {
      const sigmas = (at / SAMPLES_PER_PX - across * radiusPx) / BLUR_PX;
      if (Math.abs(sigmas) < 4) shape[at] += value * Math.exp(-0.5 * sigmas * sigmas);
    }
  }
  return shape.map((value) => value / shape[0]);
}
