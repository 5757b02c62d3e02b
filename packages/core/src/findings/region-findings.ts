import { comparedIds, leadOf, runClock } from '../case';
import { figuresAgainst, markedFigures, measureCurve, onClock } from '../run';
import { comparisonFindings } from './comparison-findings';
import { arrivalNote, ownFigures, relativeFigures } from './curve-findings';
import type { FindingGroup } from './figures';
import { inputIn, PERFUSION_NOTE, perfusionFigures } from './perfusion-findings';
import type { Result } from './result';

/** The figures of each time-density region, as the bolus-arrival panel shows them. */
export function regionFindings(result: Result): FindingGroup[] {
  const { case: saved, analyse } = result;
  const compared = comparedIds(saved);
  if (compared) return comparisonFindings(result, compared);
  const measured = leadOf(saved).views.flatMap((view, index) =>
    (saved.annotation.views.find(({ runId }) => runId === view.runId)?.regions ?? []).map(
      (region) => {
        const { subtracted } = analyse(view);
        const clock = runClock(saved, view.runId, subtracted);
        const own = measureCurve(subtracted, region, saved.arrival);
        const title = `${region.name} (region in plane ${index + 1})`.trim();
        const perfusion = perfusionFigures(subtracted, inputIn(saved, view.runId), region);
        return { region, clock, curve: own && onClock(own, clock), title, perfusion };
      },
    ),
  );
  const reference = measured.find(({ region }) => region.isReference);
  return measured.map(({ region, clock, curve, title, perfusion }) => {
    if (!clock.hasSeconds)
      return { title, figures: [], notes: ['This run has no timing, so it has no curves.'] };
    const ofPerfusion = perfusion.length ? [PERFUSION_NOTE] : [];
    if (!curve || curve.figures.peak === null) {
      const notes = perfusion.length ? ofPerfusion : ['No passing bolus was seen here.'];
      return { title, figures: perfusion, notes };
    }
    const figures = [...ownFigures(markedFigures(curve)), ...perfusion];
    const notes = [arrivalNote(saved.arrival, 'the first frame'), ...ofPerfusion];
    if (!reference?.curve || region.isReference) return { title, figures, notes };
    notes.push(`The reference is ${reference.title}.`);
    if (curve.clockId !== reference.curve.clockId)
      notes.push('It is of another injection, so its arrival and time to peak are not compared.');
    return {
      title,
      figures: [...figures, ...relativeFigures(figuresAgainst(curve, reference.curve))],
      notes,
    };
  });
}
