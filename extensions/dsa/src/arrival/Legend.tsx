import { arrivalStops } from '@vessel3d/core/projector';
import { isTime, type MapQuantity } from '@vessel3d/core/run';
import { paletteChoice } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { ColourBar, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { formatFigure } from './quantities';

export function Legend({
  quantity,
  range: [low, high],
}: {
  quantity: MapQuantity;
  range: readonly [number, number];
}): ReactElement {
  const { palette } = useStore(paletteChoice);
  const label = (value: number): string =>
    isTime(quantity) ? strings.viewing.seconds(value) : formatFigure(quantity, value);
  return <ColourBar stops={arrivalStops(palette)} low={label(low)} high={label(high)} />;
}
