import { calibratePlanes, measurePlane, type TimedPlane } from '@vessel3d/core/calibrate';
import { mmPerPixelAt } from '@vessel3d/core/geometry';
import { DEFAULT_ARRIVAL } from '@vessel3d/core/run';
import { createTracer } from '@vessel3d/core/trace';
import { readAssumedPlanes, readPlanes } from '../calibration-cases';

/** Subtracted, with their vessels detected, and calibrated. */
export async function calibratedPlanes(
  files: readonly string[],
  assumeBiplane = false,
): Promise<[TimedPlane, TimedPlane]> {
  const stated = await (assumeBiplane ? readAssumedPlanes(files, 'left') : readPlanes(files));
  const traced = stated.map((plane) => {
    const tracer = createTracer(plane.subtracted, mmPerPixelAt(plane.view, [0, 0, 0]));
    return { ...plane, lines: tracer.detect(DEFAULT_ARRIVAL) };
  });
  const [a, b] = calibratePlanes(traced.map(measurePlane), {
    simultaneous: true,
    assumeBiplane,
  }).planes;
  return [a, b];
}
