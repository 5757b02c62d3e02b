import {
  createView,
  resolveGeometry,
  type ResolvedGeometry,
  type View,
} from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { viewOf, type Work } from '@vessel3d/host/session';

export function geometryOf(work: Work, run: RunDescription): ResolvedGeometry {
  return resolveGeometry(run.geometry, viewOf(work, run.id).geometry);
}

/** Null while the geometry is incomplete or assumed, and for a C-arm that moves. */
export function fixedViewOf(work: Work, run: RunDescription): View | null {
  const { complete } = geometryOf(work, run);
  const isAssumed = work.acquisitions[0].assumedLateralFaces !== undefined;
  return complete && !run.roll && !isAssumed ? createView(complete, run) : null;
}
