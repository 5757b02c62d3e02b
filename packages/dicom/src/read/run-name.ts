import { numberOf, type Dataset } from './attributes';

/** What results call a run. Numbers only: a file's name or a description may name the patient. */
export function runName(dataset: Dataset): string {
  const series = numberOf(dataset, 'SeriesNumber');
  const instance = numberOf(dataset, 'InstanceNumber');
  const name = series === null ? 'Unnumbered series' : `Series ${series}`;
  return instance === null ? name : `${name}, instance ${instance}`;
}
