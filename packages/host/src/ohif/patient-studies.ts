import { forgetSeriesList } from './data-sources';
import { displaySetsOf, type Host } from './host';
import { inTime } from './requests';
import type { DisplaySet, ListedSeries, ListedStudy } from './types';

export type SeriesOfPatient = ListedSeries & { study: ListedStudy };

/** The series in all studies of a Patient ID, the latest study first. */
export async function seriesOfPatient(
  { dataSource: { query } }: Host,
  patientId: string,
): Promise<SeriesOfPatient[]> {
  if (!patientId) return [];
  // OHIF searches with wildcards, which match other patients too.
  const studies = (await inTime(query.studies.search({ patientId })))
    .filter(({ mrn }) => mrn === patientId)
    .sort((a, b) => (b.date ?? '').localeCompare(a.date ?? ''));
  const series = await Promise.all(
    studies.map(async (study) =>
      (await inTime(query.series.search(study.studyInstanceUid))).map((one) => ({ ...one, study })),
    ),
  );
  return series.flat();
}

/** Has OHIF load a series of any study, unless it has. Empty if there is no such series. */
export async function loadSeries(
  host: Host,
  { studyUid, seriesUid }: Record<'studyUid' | 'seriesUid', string>,
): Promise<DisplaySet[]> {
  const loaded = (): DisplaySet[] =>
    displaySetsOf(host, studyUid).filter(
      ({ instances }) => instances[0].SeriesInstanceUID === seriesUid,
    );
  if (loaded().length || !studyUid) return loaded();
  const forget = (): void =>
    host.archives().all.forEach((archive) => forgetSeriesList(archive, studyUid));
  forget();
  const filters = { seriesInstanceUID: [seriesUid] };
  await inTime(host.dataSource.retrieve.series.metadata({ StudyInstanceUID: studyUid, filters }))
    // An archive answers with an error for a series that it has lost.
    .catch(() => undefined)
    .finally(forget);
  return loaded();
}
