import { InputError } from '@vessel3d/core/basics';
import { createCase, leadOf, listInjections } from '@vessel3d/core/case';
import { describeOtherPatient, identify } from '@vessel3d/dicom/read';
import { displaySetsOf, loadSeries, seriesOfPatient } from '../ohif';
import { strings } from '../strings';
import { createCaseStore, type CaseStore } from './case-store';
import { withRememberedOrientations } from './device-orientations';
import { isSaveOf, readSavedCases } from './saved-cases';
import type { Session } from './session';
import { readStudy, runsWithIds, type StudyContents, type StudyRun } from './study-runs';
import { runIdsOf, type Work } from './work';

/** In order of time. A pair that the user has made goes before the headers' pairing, and a later before an earlier. */
export function injectionsIn(
  { runs, pairs }: StudyContents,
  known: readonly Work[] = [],
): (readonly StudyRun[])[] {
  const byHand = known
    .filter((work) => leadOf(work).timing === 'simultaneous' && runIdsOf(work).length === 2)
    .map((work) => runsWithIds(runs, runIdsOf(work)) ?? []);
  const taken: (readonly StudyRun[])[] = [];
  for (const pair of [...byHand, ...pairs.map((one) => one.runs)])
    if (!taken.flat().some((run) => pair.includes(run))) taken.push(pair);
  return listInjections(runs, taken);
}

export interface OtherStudy {
  studyUid: string;
  /** As YYYYMMDD. */
  date?: string;
}

/** The patient's other studies with angiography, the latest first. */
export async function otherStudies({ host }: Session, own: StudyRun): Promise<OtherStudy[]> {
  const { patientId, studyUid } = identify(own.dataset);
  const studies = (await seriesOfPatient(host, patientId))
    .filter(({ modality, study }) => modality === 'XA' && study.studyInstanceUid !== studyUid)
    .map(({ study }) => ({ studyUid: study.studyInstanceUid, date: study.date }));
  return [...new Map(studies.map((study) => [study.studyUid, study])).values()];
}

/** Its injections, each with its saved work. What is done with those stores is not kept. */
export async function openOtherStudy(
  { host }: Session,
  own: StudyRun,
  studyUid: string,
): Promise<{ runs: readonly StudyRun[]; store: CaseStore }[]> {
  for (const {
    modality,
    seriesInstanceUid: seriesUid,
  } of await host.dataSource.query.series.search(studyUid))
    if (modality === 'XA' || modality === 'OT') await loadSeries(host, { studyUid, seriesUid });
  const study = readStudy(displaySetsOf(host, studyUid));
  const other = study.runs
    .map((run) => describeOtherPatient(own.dataset, run.dataset))
    .find(Boolean);
  if (other) throw new InputError(strings.study.otherPatient(other));
  if (!study.runs.length) throw new InputError(strings.study.earlierGone);
  const { cases } = await readSavedCases(host, study.runs);
  return injectionsIn(
    study,
    cases.map((saved) => saved.case),
  ).map((runs) => {
    const described = runs.map(({ description }) => description);
    const saved = cases.find((one) =>
      isSaveOf(
        described.map(({ id }) => id),
        one,
      ),
    );
    const blank = withRememberedOrientations(createCase(studyUid, described, true), described);
    return { runs, store: createCaseStore(saved?.case ?? blank, true) };
  });
}
