import type { Pixel } from '@vessel3d/core/geometry';
import type { Anchor, Measured, Measurement, Stenosis } from '@vessel3d/core/lumen';
import { createStore, perCase, type Work } from '@vessel3d/host/session';
import type { Found } from '@vessel3d/host/worker';

/** What the next clicks make. A catheter rescales the chosen measurement. */
export type Tool = { kind: Measurement['kind'] } | { kind: 'catheter'; diameterMm: number };

export type PlaneClick = { runId: string; pixel: Pixel };

/** None of it is saved or undone: the work holds what was asked for, and the figures follow from that. */
export interface MeasuringState {
  tool: Tool | null;
  first: Anchor | null;
  chosenId: number | null;
  /** By `fitKey`. One that is missing is being fitted. */
  measured: ReadonlyMap<string, Measured>;
  /** Null while it is being looked for, which happens only while the panel shows. */
  found: Found | null;
  isPanelShown: boolean;
  /** Of the chosen measurement: the section in the viewer, and the markers during a drag. */
  section: number | null;
  dragged: Stenosis['markers'] | null;
}

export const measuringOf = perCase(() =>
  createStore<MeasuringState>(() => ({
    tool: null,
    first: null,
    chosenId: null,
    measured: new Map(),
    found: null,
    isPanelShown: false,
    section: null,
    dragged: null,
  })),
);

const NONE: readonly Measurement[] = [];

export const measurementsIn = ({ lumen }: Work): readonly Measurement[] =>
  lumen?.measurements ?? NONE;

/** The rule and the markers only read a fit. */
export function fitKey(request: Measurement): string {
  if (request.kind === 'aneurysm') return JSON.stringify([request.at]);
  return JSON.stringify(
    request.kind === 'segment'
      ? [request.from, request.to]
      : [request.runId, request.points, request.catheter],
  );
}
