import { flowColour, type Quantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import type { ReactElement } from 'react';
import { formatFigure, isTime } from './quantities';

const STOPS = 16;
const GRADIENT = Array.from(
  { length: STOPS },
  (_, stop) => `rgb(${flowColour(stop / (STOPS - 1)).join(' ')})`,
).join();

export function Legend({
  quantity,
  range: [low, high],
}: {
  quantity: Quantity;
  range: readonly [number, number];
}): ReactElement {
  const label = (value: number): string =>
    isTime(quantity) ? strings.viewing.seconds(value) : formatFigure(quantity, value);
  return (
    <div
      className="v3d-legend"
      role="img"
      aria-label={strings.arrival.legend(label(low), label(high))}
    >
      <div style={{ background: `linear-gradient(to right, ${GRADIENT})` }} />
      <div>
        <span>{label(low)}</span>
        <span>{label(high)}</span>
      </div>
    </div>
  );
}
