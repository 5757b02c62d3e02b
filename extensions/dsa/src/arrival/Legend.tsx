import { flowColour, isTime, type MapQuantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import { ColourBar } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { formatFigure } from './quantities';

const STOPS = 16;
const COLOURS = Array.from({ length: STOPS }, (_, stop) => flowColour(stop / (STOPS - 1)));

export function Legend({
  quantity,
  range: [low, high],
}: {
  quantity: MapQuantity;
  range: readonly [number, number];
}): ReactElement {
  const label = (value: number): string =>
    isTime(quantity) ? strings.viewing.seconds(value) : formatFigure(quantity, value);
  return <ColourBar stops={COLOURS} low={label(low)} high={label(high)} />;
}
