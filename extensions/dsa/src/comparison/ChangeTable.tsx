import type { ChangedFigures } from '@vessel3d/core/analysis/comparison';
import { QUANTITIES } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import type { ReactElement } from 'react';
import { figureCell, quantityLabel } from '../arrival/quantities';

const text = strings.comparison;

interface TableProps {
  name: string;
  colour: string;
  figures: ChangedFigures;
  isRelative?: boolean;
}

/** One place's figures before and after, and their difference. */
export function ChangeTable({ name, colour, figures, isRelative }: TableProps): ReactElement {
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
            {figures.sides.map((side, at) => (
              <td key={at}>
                {figureCell(quantity, side[quantity], isRelative ? 'relative' : 'own')}
              </td>
            ))}
            <td>{figureCell(quantity, figures.change[quantity], 'change')}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
