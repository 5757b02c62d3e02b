import { clientOf, forgetSeriesList } from './data-sources';
import { displaySetsOf, type Host } from './host';
import { searchAll, TAGS } from './requests';

/** OHIF then shows those series alone. */
const SERIES_FILTER = /[?&]SeriesInstanceUIDs?=/i;

/** Loads the series that OHIF has missed: it takes the first page of an archive's list for the whole. */
export async function loadMissingSeries(host: Host, studyUid: string): Promise<void> {
  if (SERIES_FILTER.test(location.search)) return;
  for (const archive of host.archives().all) {
    const listed = await searchAll(
      (queryParams) =>
        clientOf(host, archive).searchForSeries({ studyInstanceUID: studyUid, queryParams }),
      TAGS.seriesUid,
    );
    for (const { instances } of displaySetsOf(host, studyUid))
      listed.delete(instances[0].SeriesInstanceUID as string);
    if (!listed.size) continue;
    forgetSeriesList(archive, studyUid);
    const filters = { seriesInstanceUID: [...listed.keys()] };
    await archive.retrieve.series
      .metadata({ StudyInstanceUID: studyUid, filters })
      .finally(() => forgetSeriesList(archive, studyUid));
  }
}
