import type { RunClock } from '@vessel3d/core/case';
import { isInstant, type MapQuantity } from '@vessel3d/core/run';

export type Range = readonly [number, number];

export const shifted = ([low, high]: Range, by: number): Range => [low + by, high + by];

/**
 * From each map's own range, its colour scale: as its legend gives it, and in the map's own values.
 * The planes share one scale, except for moments on clocks that are apart.
 */
export function colourRanges(
  quantity: MapQuantity,
  ownRanges: readonly (Range | null)[],
  clocks: readonly RunClock[],
): ({ legend: Range; painted: Range } | null)[] {
  const scales = clocks.map((clock) => (isInstant(quantity) ? clock : { clockId: '', startS: 0 }));
  return scales.map(({ clockId, startS }, plane) => {
    if (!ownRanges[plane]) return null;
    const bounds = ownRanges.flatMap((range, other) =>
      range && scales[other].clockId === clockId ? shifted(range, scales[other].startS) : [],
    );
    const legend: Range = [Math.min(...bounds), Math.max(...bounds)];
    return { legend, painted: shifted(legend, -startS) };
  });
}
