import type { RunDescription } from '@vessel3d/core/run';
import { numberOf, printable, textOf, type Dataset } from './attributes';

/** What results call a run. Numbers only: a file's name or a description may name the patient. */
export function runName(dataset: Dataset): string {
  const series = numberOf(dataset, 'SeriesNumber');
  const instance = numberOf(dataset, 'InstanceNumber');
  const name = series === null ? 'Unnumbered series' : `Series ${series}`;
  return instance === null ? name : `${name}, instance ${instance}`;
}

/** For the user's eyes only, since it may name the patient. */
export const seriesDescriptionOf = (dataset: Dataset): string =>
  printable(textOf(dataset, 'SeriesDescription'));

/** As HH:MM:SS. */
export function startTimeOf({ start }: RunDescription): string | null {
  return start && new Date(start.secondsOfDay * 1000).toISOString().slice(11, 19);
}
