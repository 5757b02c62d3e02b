import {
  PERFUSION_QUANTITIES,
  QUANTITIES,
  type MarkedFigures,
  type PerfusionFigures,
} from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';
import type { ReactElement } from 'react';
import { figureCell, quantityLabel } from './quantities';

const text = strings.arrival;

interface TableProps {
  columns: readonly {
    id: string;
    name: string;
    colour: string;
    figures: MarkedFigures;
    perfusion?: PerfusionFigures | null;
  }[];
  /** The name of the region that the figures are relative to, if they are. */
  reference?: string;
}

/** More would be cut off at the panel's edge. */
const MOST_COLUMNS = 3;

export function FiguresTable({ columns, reference }: TableProps): ReactElement[] {
  return columns.flatMap((_, first) =>
    first % MOST_COLUMNS ? (
      []
    ) : (
      <Table
        key={first}
        columns={columns.slice(first, first + MOST_COLUMNS)}
        reference={reference}
      />
    ),
  );
}

function Table({ columns, reference }: TableProps): ReactElement {
  const isRelative = reference !== undefined;
  return (
    <table
      className="v3d-figures"
      aria-label={isRelative ? text.relativeTo(reference) : text.figures}
    >
      <thead>
        <tr>
          <td style={{ textAlign: 'left' }}>{isRelative && text.relative}</td>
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
            {columns.map(({ id, figures }) => (
              <td key={id}>
                {figureCell(quantity, figures[quantity], isRelative ? 'relative' : 'own')}
              </td>
            ))}
          </tr>
        ))}
        {!isRelative &&
          columns.some(({ perfusion }) => perfusion?.flow) &&
          PERFUSION_QUANTITIES.map((quantity) => (
            <tr key={quantity}>
              <th scope="row">{quantityLabel(quantity)}</th>
              {columns.map(({ id, perfusion }) => (
                <td key={id}>
                  {figureCell(quantity, { value: perfusion?.[quantity] ?? null, mark: '' }, 'own')}
                </td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}
