import { QUANTITIES, relativeFigures, type Quantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import type { MeasuredCurve } from '@vessel3d/host/worker';
import type { ReactElement } from 'react';
import { boundOf, formatFigure, isTime } from './quantities';

const text = strings.arrival;

type Measured = Pick<MeasuredCurve, 'figures' | 'limits'>;

interface TableProps {
  columns: readonly ({ id: string; name: string; colour: string } & Partial<Measured>)[];
  /** With one, times are differences from it and amounts are ratios to it. */
  reference?: Measured & { name: string };
}

export function quantityLabel(quantity: Quantity): string {
  return isTime(quantity) ? text.inSeconds(text.quantities[quantity]) : text.quantities[quantity];
}

export function figureCell(
  quantity: Quantity,
  { figures, limits }: Partial<Measured>,
  reference?: Measured,
): string {
  const value =
    (figures && reference ? relativeFigures(figures, reference.figures) : figures)?.[quantity] ??
    null;
  const figure = formatFigure(quantity, value);
  if (value === null || !limits) return figure;
  if (!reference) return boundOf(quantity, limits) + figure;
  const isRough = boundOf(quantity, limits) || boundOf(quantity, reference.limits);
  return `${isRough && '≈'}${isTime(quantity) ? (value > 0 ? '+' : '') : '×'}${figure}`;
}

export function FiguresTable({ columns, reference }: TableProps): ReactElement {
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
              <th scope="row">{quantityLabel(quantity)}</th>
              {columns.map((column) => (
                <td key={column.id}>{figureCell(quantity, column, reference)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
