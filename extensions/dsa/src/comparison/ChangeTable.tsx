import { QUANTITIES, type Quantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import { useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { figureCell, quantityLabel } from '../arrival/FiguresTable';
import { boundOf, formatChange, isInstant } from '../arrival/quantities';
import { relativeChange, type Change } from './changes';
import { alignmentOf } from './compared';

const text = strings.comparison;

interface TableProps {
  name: string;
  colour: string;
  place: Change | null | undefined;
  /** With one, each run's figures are against the reference's in that run. */
  reference?: Change;
}

/** One place's figures before and after, and their difference. */
export function ChangeTable({ name, colour, place, reference }: TableProps): ReactElement {
  const areClocksRough = alignmentOf(useWork())?.clocks === 'rough';
  const change = place && (reference ? relativeChange(place, reference) : place).change;
  const curves = [...(place?.measured ?? []), ...(reference?.measured ?? [])];

  function sideCell(quantity: Quantity, side: number): string {
    const against = reference?.measured[side];
    return figureCell(
      quantity,
      (against !== null && place?.measured[side]) || {},
      against ?? undefined,
    );
  }
  function changeCell(quantity: Quantity): string {
    const value = change?.[quantity] ?? null;
    const isRough =
      curves.some((curve) => curve && boundOf(quantity, curve.limits)) ||
      (areClocksRough && isInstant(quantity) && !reference);
    return (isRough && value !== null ? '≈' : '') + formatChange(quantity, value);
  }
  return (
    <table className="v3d-figures v3d-changes" aria-label={text.changesOf(name)}>
      <thead>
        <tr>
          <th title={name} style={{ color: colour }}>
            {name}
          </th>
          {[...text.sides, text.change].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {QUANTITIES.map((quantity) => (
          <tr key={quantity}>
            <th scope="row">{quantityLabel(quantity)}</th>
            <td>{sideCell(quantity, 0)}</td>
            <td>{sideCell(quantity, 1)}</td>
            <td>{changeCell(quantity)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
