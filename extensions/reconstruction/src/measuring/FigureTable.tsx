import { toDigits } from '@vessel3d/core/basics';
import { figureNumber, LUMEN_FIGURES, UNITS, type Unit } from '@vessel3d/core/findings';
import type { Estimate, MeasuredFinding, Scale } from '@vessel3d/core/analysis/lumen';
import { strings, translated } from '@vessel3d/host/strings';
import type { ReactElement } from 'react';

const text = strings.measuring;

export interface Row extends Estimate {
  name: string;
  unit: Unit;
}

const POWERS: Partial<Record<Unit, string>> = { mm2: '²', mm3: '³' };

/** Only a scaled size is in mm. */
export function unitText(unit: Unit, scale: Scale | undefined): string {
  if (!UNITS[unit].isSize) return UNITS[unit].text;
  return (
    (scale === 'unscaled' || scale === 'pixels' ? text.units[scale] : 'mm') + (POWERS[unit] ?? '')
  );
}

export const sizeText = (value: number, scale: Scale | undefined): string =>
  `${toDigits(value, 1)} ${unitText('mm', scale)}`;

export function rowsOf({ figures, interval95 }: MeasuredFinding): Row[] {
  return Object.entries(LUMEN_FIGURES).flatMap(([key, { name, unit }]) =>
    key in figures ? [{ name, unit, value: figures[key], interval95: interval95[key] }] : [],
  );
}

export function FigureTable({
  label,
  rows,
  scale,
}: {
  label: string;
  rows: readonly Row[];
  scale?: Scale;
}): ReactElement {
  return (
    <table className="v3d-figures" aria-label={label}>
      <thead>
        <tr>
          <td colSpan={2} />
          <td className="v3d-hint">{text.interval}</td>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, unit, value, interval95: [low, high] }) => (
          <tr key={name}>
            <th scope="row">{translated(name)}</th>
            <td>{`${figureNumber(value, unit)} ${unitText(unit, scale)}`}</td>
            <td className="v3d-hint">
              {text.range(figureNumber(low, unit), figureNumber(high, unit))}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
