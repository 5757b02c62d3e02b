import {
  isTime,
  QUANTITIES,
  type ArrivalSettings,
  type MarkedFigures,
  type Quantity,
} from '../run';
import type { Code, Figure } from './figures';

const NAMES: Record<Quantity, string> = {
  arrivalS: 'Arrival',
  timeToPeakS: 'Time to peak',
  peak: 'Peak',
  widthS: 'Width',
  meanTransitS: 'Mean transit',
  area: 'Area',
};

const CODES: Partial<Record<Quantity, Code>> = {
  arrivalS: { value: '126371', scheme: 'DCM', meaning: 'Bolus Arrival Time' },
  timeToPeakS: { value: '113069', scheme: 'DCM', meaning: 'Time To Peak' },
  meanTransitS: { value: '113052', scheme: 'DCM', meaning: 'Mean Transit Time' },
};

const MARKS = { '': '', '≤': ' (at most)', '≥': ' (at least)', '≈': ' (roughly)', unfilled: '' };

export function arrivalNote({ method, thresholdShare }: ArrivalSettings, zero: string): string {
  const at = {
    'half-peak': 'at half of the peak',
    threshold: `at ${Math.round(100 * thresholdShare)} % of the peak`,
    'steepest-slope': 'at the steepest slope',
    'gamma-variate': 'from a gamma-variate fit',
  }[method];
  return `Arrival is taken ${at}, in seconds after ${zero}.`;
}

/** A bound has no code, so that no program takes it for the value. */
export function ownFigures(figures: MarkedFigures): Figure[] {
  return QUANTITIES.map((quantity) => {
    const { value, mark } = figures[quantity];
    return {
      name: NAMES[quantity] + MARKS[mark],
      value: value ?? NaN,
      unit: isTime(quantity) ? 's' : "[arb'U]",
      code: mark ? undefined : CODES[quantity],
    };
  });
}

/** Bounds cannot be compared, and are left out. */
export function relativeFigures(figures: MarkedFigures): Figure[] {
  return QUANTITIES.filter((quantity) => !figures[quantity].mark).map((quantity) => ({
    name: `${NAMES[quantity]} ${isTime(quantity) ? 'minus' : 'over'} the reference's`,
    value: figures[quantity].value ?? NaN,
    unit: isTime(quantity) ? 's' : '1',
  }));
}
