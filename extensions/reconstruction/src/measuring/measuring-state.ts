import type { Pixel } from '@vessel3d/core/geometry';
import {
  toMeasuredFinding,
  type Anchor,
  type Markers,
  type Measured,
  type MeasuredFinding,
  type Measurement,
} from '@vessel3d/core/analysis/lumen';
import { createStore, perCase, type Work } from '@vessel3d/host/session';
import type { Found } from '@vessel3d/host/worker';

/** What the next clicks make. A catheter rescales the chosen measurement, and an outline redraws it. */
export type Tool =
  { kind: Measurement['kind'] | 'outline' } | { kind: 'catheter'; diameterMm: number };

export type PlaneClick = { runId: string; pixel: Pixel };

/** None of it is saved or undone: the work holds what was asked for, and the figures follow from that. */
export interface MeasuringState {
  tool: Tool | null;
  first: Anchor | null;
  /** So many new measurements are being tried, and are not yet part of the work. */
  trials: number;
  chosenId: number | null;
  /** By `fitKey`. One that is missing is being fitted. */
  measured: ReadonlyMap<string, Measured>;
  /** Null while it is being looked for, which happens only while the panel shows. */
  found: Found | null;
  isPanelShown: boolean;
  /** Of the chosen measurement: the section in the viewer, and the markers during a drag. */
  section: number | null;
  dragged: Markers | null;
  /** An outline or a neck, while it is drawn. */
  sketch: { runId: string; points: readonly Pixel[] } | null;
}

export const measuringOf = perCase(() =>
  createStore<MeasuringState>(() => ({
    tool: null,
    first: null,
    trials: 0,
    chosenId: null,
    measured: new Map(),
    found: null,
    isPanelShown: false,
    section: null,
    dragged: null,
    sketch: null,
  })),
);

const NONE: readonly Measurement[] = [];

export const measurementsIn = ({ lumen }: Work): readonly Measurement[] =>
  lumen?.measurements ?? NONE;

/** Of those that have been fitted. */
export function findingsAmong(
  requests: readonly Measurement[],
  measured: MeasuringState['measured'],
): MeasuredFinding[] {
  return requests.flatMap((request) => {
    const outcome = measured.get(fitKey(request));
    return outcome ? [toMeasuredFinding(request, outcome)] : [];
  });
}

/** The rule and the markers only read a fit. */
export function fitKey(request: Measurement): string {
  if (request.kind === 'aneurysm')
    return JSON.stringify([request.at, request.outlines, request.neck]);
  return JSON.stringify(
    request.kind === 'segment'
      ? [request.from, request.to]
      : [request.runId, request.points, request.isAlongFlow, request.catheter],
  );
}
