import { QUANTITIES, relativeFigures, type CurveFigures, type Quantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import type { ReactElement } from 'react';
import { formatFigure, isTime } from './quantities';

const text = strings.arrival;

interface TableProps {
  columns: readonly { id: string; name: string; colour: string; figures?: CurveFigures }[];
  /** With one, times are differences from it and amounts are ratios to it. */
  reference?: { name: string; figures: CurveFigures };
}

export function FiguresTable({ columns, reference }: TableProps): ReactElement {
  function cell(figures: CurveFigures | undefined, quantity: Quantity): string {
    if (!figures || !reference) return formatFigure(quantity, figures?.[quantity] ?? null);
    const value = relativeFigures(figures, reference.figures)[quantity];
    const sign = value === null ? '' : isTime(quantity) ? (value > 0 ? '+' : '') : '×';
    return sign + formatFigure(quantity, value);
  }
  return (
    <div className="v3d-scrolls-sideways">
      <table
        className="v3d-figures"
        aria-label={reference ? text.relativeTo(reference.name) : text.figures}
      >
        <thead>
          <tr>
            <th style={{ textAlign: 'left' }}>{reference && text.relative}</th>
            {columns.map(({ id, name, colour }) => (
              <th key={id} scope="col" title={name} style={{ color: colour }}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {QUANTITIES.map((quantity) => (
            <tr key={quantity}>
              <th scope="row">
                {isTime(quantity)
                  ? text.inSeconds(text.quantities[quantity])
                  : text.quantities[quantity]}
              </th>
              {columns.map(({ id, figures }) => (
                <td key={id}>{cell(figures, quantity)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
