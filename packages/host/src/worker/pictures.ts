import type { RunAnalysis } from '@vessel3d/core/pipeline';
import {
  createGreyRenderer,
  flowMap,
  isPerfusion,
  paintFlowMap,
  perfusionMap,
  type Disc,
  type ArrivalSettings,
  type FlowMap,
  type GreyRenderer,
  type GreyView,
  type MapQuantity,
  type Palette,
} from '@vessel3d/core/run';

/** Times are on the run's own clock. */
export interface MapRequest {
  quantity: MapQuantity;
  /** Of perfusion, where the user has moved it. */
  input?: Disc;
  arrival: ArrivalSettings;
  windowS: readonly [number, number] | null;
}

/** Keeps the last thing made for each run, since the screen asks for it frame after frame. */
function keepLast<Request, Value>(
  make: (analysis: RunAnalysis, request: Request) => Value,
): typeof make {
  const kept = new WeakMap<RunAnalysis, { key: string; value: Value }>();
  return (analysis, request) => {
    const key = JSON.stringify(request);
    let last = kept.get(analysis);
    if (last?.key !== key) {
      last = { key, value: make(analysis, request) };
      kept.set(analysis, last);
    }
    return last.value;
  };
}

export const greyRenderer = keepLast<GreyView, GreyRenderer>(({ run, subtracted }, view) =>
  createGreyRenderer(run, subtracted, view),
);

export const mapOf = keepLast<MapRequest, FlowMap>(
  ({ subtracted }, { quantity, arrival, windowS, input }) =>
    isPerfusion(quantity)
      ? perfusionMap(subtracted, quantity, input)
      : flowMap(subtracted, quantity, arrival, windowS ?? undefined),
);

export function paintedMap(
  analysis: RunAnalysis,
  request: MapRequest,
  range: readonly [number, number],
  palette: Palette,
): Uint8Array {
  return paintFlowMap(mapOf(analysis, request), range, palette);
}
