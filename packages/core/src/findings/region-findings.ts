import { runClock } from '../case/run-clock';
import {
  figuresAgainst,
  isTime,
  markedFigures,
  measureCurve,
  onClock,
  QUANTITIES,
  type ArrivalSettings,
  type ClockedCurve,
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
          const { subtracted } = analyse(view);
          const clock = runClock(saved, view.runId, subtracted);
          const own = measureCurve(subtracted, region, saved.arrival);
          const title = `${region.name} (region in plane ${index + 1})`.trim();
          return { region, clock, curve: own && onClock(own, clock), title };
        },
      ),
    );
  const reference = measured.find(({ region }) => region.isReference);
  return measured.map(({ region, clock, curve, title }) => {
    if (!clock.hasSeconds)
      return { title, figures: [], notes: ['This run has no timing, so it has no curves.'] };
    if (!curve || QUANTITIES.every((quantity) => curve.figures[quantity] === null)) {
      return { title, figures: [], notes: ['No passing bolus was seen here.'] };
    }
    const notes = [arrivalNote(saved.arrival)];
    if (!reference?.curve || region.isReference) return { title, figures: figuresOf(curve), notes };
    notes.push(`The reference is ${reference.title}.`);
    if (curve.clockId !== reference.curve.clockId)
      notes.push('It is of another injection, so its arrival and time to peak are not compared.');
    return {
      title,
      figures: [...figuresOf(curve), ...relativeFigures(curve, reference.curve)],
      notes,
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
function figuresOf(curve: ClockedCurve): Figure[] {
  const figures = markedFigures(curve);
  return QUANTITIES.map((quantity) => {
    const bound = BOUNDS[figures[quantity].mark] ?? '';
    return {
      name: NAMES[quantity] + bound,
      value: figures[quantity].value ?? NaN,
      unit: isTime(quantity) ? 's' : "[arb'U]",
      code: bound ? undefined : CODES[quantity],
    };
  });
}

/** Bounds cannot be compared, and are left out. */
function relativeFigures(curve: ClockedCurve, reference: ClockedCurve): Figure[] {
  const figures = figuresAgainst(curve, reference);
  return QUANTITIES.filter((quantity) => !figures[quantity].mark).map((quantity) => ({
    name: `${NAMES[quantity]} ${isTime(quantity) ? 'minus' : 'over'} the reference's`,
    value: figures[quantity].value ?? NaN,
    unit: isTime(quantity) ? 's' : '1',
  }));
}
