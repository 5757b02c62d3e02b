import type { Pixel } from '@vessel3d/core/geometry';
import type { Centerline, CenterlinePoint, LinePlace, ViewAnnotation } from '@vessel3d/core/trace';
import type { Pointer } from '@vessel3d/host/planes';
import { annotationOf, createStore, perCase, type Work } from '@vessel3d/host/session';

export interface Selection extends LinePlace {
  runId: string;
}

/** What the user is in the middle of. None of it is saved or undone. */
export interface TracingState {
  pointer: Pointer | null;
  selection: Selection | null;
  /** The id of the region that was last taken, until a line is selected. */
  region: string | null;
  /** The first click of a centerline, and the place on a line that it hit. */
  anchor: (Pointer & { on: LinePlace | null }) | null;
  /** The path being drawn. */
  sketch: { runId: string; path: readonly Pixel[] } | null;
  /** A view's annotation as it would be if the drag ended now. */
  dragged: ViewAnnotation | null;
  isJoining: boolean;
  isDetecting: boolean;
  showsLines: boolean;
}

export const tracingOf = perCase(() =>
  createStore<TracingState>(() => ({
    pointer: null,
    selection: null,
    region: null,
    anchor: null,
    sketch: null,
    dragged: null,
    isJoining: false,
    isDetecting: false,
    showsLines: true,
  })),
);

export interface Selected extends Selection {
  line: Centerline;
  point: CenterlinePoint;
}

/** Null also where an undo has taken the selected point away. */
export function resolveSelection(work: Work, selection: Selection | null): Selected | null {
  if (!selection) return null;
  const line = annotationOf(work, selection.runId).lines.find(({ id }) => id === selection.lineId);
  return line && selection.index < line.points.length
    ? { ...selection, line, point: line.points[selection.index] }
    : null;
}

/** The lowest number that none of the items has in its id. */
export function freeNumber(items: readonly { id: string }[], prefix: string): number {
  const taken = new Set(items.map(({ id }) => id));
  let number = 1;
  while (taken.has(`${prefix}${number}`)) number += 1;
  return number;
}
