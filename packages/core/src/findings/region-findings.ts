import {
  boundOf,
  delayed,
  isTime,
  measureCurve,
  QUANTITIES,
  relativeFigures,
  type ArrivalSettings,
  type MeasuredCurve,
  type Quantity,
} from '../run';
import type { Code, Figure, FindingGroup } from './figures';
import type { Result } from './result';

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

const BOUNDS: Partial<Record<string, string>> = { '≤': ' (at most)', '≥': ' (at least)' };

/** The figures of each time-density region, as the bolus-arrival panel shows them. */
export function regionFindings({ case: saved, analyse }: Result): FindingGroup[] {
  const measured = saved.acquisitions
    .flatMap(({ views }) => views)
    .flatMap((view, index) =>
      (saved.annotation.views.find(({ runId }) => runId === view.runId)?.regions ?? []).map(
        (region) => {
          const own = measureCurve(analyse(view).subtracted, region, saved.arrival);
          const curve = own && { ...own, figures: delayed(own.figures, view.startS) };
          return { region, curve, title: `${region.name} (region in plane ${index + 1})`.trim() };
        },
      ),
    );
  const reference = measured.find(({ region }) => region.isReference);
  return measured.map(({ region, curve, title }) => {
    if (!curve || QUANTITIES.every((quantity) => curve.figures[quantity] === null)) {
      return { title, figures: [], notes: ['No passing bolus was seen here.'] };
    }
    const notes = [arrivalNote(saved.arrival)];
    if (!reference?.curve || region.isReference) return { title, figures: figuresOf(curve), notes };
    return {
      title,
      figures: [...figuresOf(curve), ...figuresAgainst(curve, reference.curve)],
      notes: [...notes, `The reference is ${reference.title}.`],
    };
  });
}

function arrivalNote({ method, thresholdShare }: ArrivalSettings): string {
  const at = {
    'half-peak': 'at half of the peak',
    threshold: `at ${Math.round(100 * thresholdShare)} % of the peak`,
    'steepest-slope': 'at the steepest slope',
    'gamma-variate': 'from a gamma-variate fit',
  }[method];
  return `Arrival is taken ${at}, in seconds after the first frame.`;
}

/** A bound has no code, so that no program takes it for the value. */
function figuresOf({ figures, limits }: MeasuredCurve): Figure[] {
  return QUANTITIES.map((quantity) => {
    const bound = BOUNDS[boundOf(quantity, limits)] ?? '';
    return {
      name: NAMES[quantity] + bound,
      value: figures[quantity] ?? NaN,
      unit: isTime(quantity) ? 's' : "[arb'U]",
      code: bound ? undefined : CODES[quantity],
    };
  });
}

/** Bounds cannot be compared, and are left out. */
function figuresAgainst(curve: MeasuredCurve, reference: MeasuredCurve): Figure[] {
  const relative = relativeFigures(curve.figures, reference.figures);
  return QUANTITIES.filter(
    (quantity) => !boundOf(quantity, curve.limits) && !boundOf(quantity, reference.limits),
  ).map((quantity) => ({
    name: `${NAMES[quantity]} ${isTime(quantity) ? 'minus' : 'over'} the reference's`,
    value: relative[quantity] ?? NaN,
    unit: isTime(quantity) ? 's' : '1',
  }));
}
