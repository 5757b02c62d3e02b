/** What an instance of one frame says about that frame. */
import { groupOf, numberOf, type Dataset } from './attributes';
import { dateTimeOf, momentOf, secondsFrom, type Moment } from './clock';
import { stampOf } from './timing';

export function anglesAt(dataset: Dataset): number[] | null {
  const group = groupOf(dataset, 'PositionerPositionSequence');
  const angles = ['Primary', 'Secondary'].map((axis) => numberOf(group, `Positioner${axis}Angle`));
  return angles.every((angle) => angle !== null) ? angles : null;
}

/** Seconds after the first instance, by each clock; null unless every instance has it. */
export function frameClocks(
  datasets: readonly Dataset[],
): Record<'acquiredS' | 'contentS' | 'triggerS', number[] | null> {
  const secondsBy = (read: (dataset: Dataset) => Moment | null): number[] | null => {
    const moments = datasets.map(read);
    if (!moments.every((moment) => moment !== null)) return null;
    const delayS = (at: number): number => (numberOf(datasets[at], 'FrameDelay') ?? 0) / 1000;
    return moments.map((moment, at) => secondsFrom(moments[0], moment) + delayS(at) - delayS(0));
  };
  const triggersMs = datasets.map((dataset) => numberOf(dataset, 'TriggerTime'));
  return {
    acquiredS: secondsBy(acquiredAt),
    contentS: secondsBy((dataset) => momentOf(dataset, 'Content')),
    triggerS: triggersMs.every((ms) => ms !== null)
      ? triggersMs.map((ms) => (ms - triggersMs[0]) / 1000)
      : null,
  };
}

export function acquiredAt(dataset: Dataset): Moment | null {
  return (
    stampOf(dataset, 0) ??
    dateTimeOf(dataset, 'AcquisitionDateTime') ??
    momentOf(dataset, 'Acquisition')
  );
}
