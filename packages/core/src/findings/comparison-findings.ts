import { alignmentOf, circleIn, runClock } from '../case';
import {
  changeTable,
  findMismatches,
  withSharedAreas,
  type BeforeAndAfter,
  type ChangedFigures,
  type ComparisonAlignment,
  type Mismatch,
} from '../analysis/comparison';
import { resolveGeometry } from '../geometry';
import { measureCurve, onClock, type MarkedFigures } from '../run';
import { arrivalNote, ownFigures, relativeFigures } from './curve-findings';
import type { FindingGroup } from './figures';
import type { Result } from './result';

const COLUMNS = ['before', 'after', 'change'];

const MATCHES: Record<ComparisonAlignment['shared'], string[]> = {
  vessels: [],
  bone: ['The vessels look different, so the regions follow the bone.'],
  nothing: ['The images could not be matched, so a region may hold other vessels in each run.'],
};

const MISMATCHES: Record<Mismatch['kind'], string> = {
  angles: 'the angles differ',
  unknownAngles: 'angles are missing',
  frameRates: 'the frame rates differ',
  magnification: 'the magnification differs',
  pixelSize: 'the image sizes differ',
  densities: 'the values are stored differently',
};

const columnsOf = ({ sides, change }: ChangedFigures): MarkedFigures[] => [...sides, change];

/** Each region before, after and changed, as the comparison's tables show it. */
export function comparisonFindings(
  { case: saved, analyse }: Result,
  runIds: BeforeAndAfter<string>,
): FindingGroup[] {
  const regions = saved.annotation.views.flatMap(({ runId, regions: own }) =>
    own.map((region) => ({ ...region, runId })),
  );
  if (!regions.length) return [];
  const runs = runIds
    .flatMap((runId) => saved.acquisitions[0].views.filter((view) => view.runId === runId))
    .map((view) => {
      const { run, subtracted } = analyse(view);
      return { view, run, subtracted };
    });
  const measured = regions.map((region) => {
    const [before, after] = runs.map(({ view: { runId }, subtracted }) => {
      const disc = circleIn(saved, runId, region);
      const curve = disc && measureCurve(subtracted, disc, saved.arrival);
      return curve && onClock(curve, runClock(saved, runId, subtracted));
    });
    return { ...region, place: withSharedAreas([before, after]) };
  });

  const alignment = alignmentOf(saved);
  const clocks = alignment?.clocks ?? 'apart';
  const table = changeTable(measured, clocks);
  const [before, after] = runs.map(({ view, run: { description } }) => ({
    ...description,
    geometry: resolveGeometry(description.geometry, view.geometry).known,
  }));
  const mismatches = findMismatches([before, after], alignment).map(({ kind }) => MISMATCHES[kind]);
  const reference = regions.find(({ isReference }) => isReference);
  const notes = [
    arrivalNote(saved.arrival, clocks === 'apart' ? "each run's first frame" : "the inlet's"),
    ...(reference ? [`The reference is ${reference.name}, in the same run.`] : []),
    ...MATCHES[alignment?.shared ?? 'nothing'],
    ...(mismatches.length ? [`Not every change is the patient's: ${mismatches.join(', ')}.`] : []),
  ];
  return [
    { title: 'Before and after', figures: [], notes },
    ...table.flatMap(({ name, isReference, figures, against }) =>
      columnsOf(figures).map((own, column) => ({
        title: `${name} (${COLUMNS[column]})`,
        figures: [
          // A change in an arrival is no arrival, and must not be filed under its code.
          ...ownFigures(own).map((one) =>
            own === figures.change ? { ...one, code: undefined } : one,
          ),
          ...(against && !isReference ? relativeFigures(columnsOf(against.figures)[column]) : []),
        ],
        notes: own.arrivalS.mark === 'unfilled' ? ['It does not fill.'] : [],
      })),
    ),
  ];
}
