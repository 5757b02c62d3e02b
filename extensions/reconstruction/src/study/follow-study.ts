import { onAbort } from '@vessel3d/host/ohif';
import {
  caseKey,
  injectionsIn,
  oneAtATime,
  perSession,
  runIdsOf,
  type CaseStore,
  type Session,
} from '@vessel3d/host/session';
import { nextJob } from './jobs';
import { listedIn, studyOf, studyWorkerOf, type Row, type StudyState } from './study-state';

/** Starts to list the study's injections, and to work through what is wanted of them, one at a time. */
export function want(session: Session, wishes: Partial<StudyState>): void {
  follow(session);
  studyOf(session).setState(wishes);
}

const follow = perSession((session) => {
  const study = studyOf(session);
  const watch = (
    store: { subscribe(listener: () => void): () => void },
    listener: () => void,
  ): void => onAbort(session.signal, store.subscribe(listener));
  const ignore = (): void => undefined;
  const watched = new WeakSet<CaseStore>();

  const relist = oneAtATime(async () => {
    const listed = await listRows(session);
    study.setState(({ rows }) => ({
      rows: [
        ...listed.map((row) => ({ ...rows.find(({ key }) => key === row.key), ...row })),
        ...rows.filter(({ isEarlier }) => isEarlier),
      ],
    }));
  }, ignore);
  let summarised = '';
  const summarise = oneAtATime(async () => {
    const state = study.getState();
    const listed = listedIn(state);
    const told = listed.map(({ marks, ...row }) => [
      row,
      marks?.stroke,
      marks?.annotation.views.map(({ territory }) => territory),
    ]);
    const basis = JSON.stringify([told, state.rows.map(({ look }) => look?.basis)]);
    if (basis === summarised) return;
    summarised = basis;
    study.setState({ summary: await studyWorkerOf(session)((worker) => worker.summarise(listed)) });
  }, ignore);
  const work = oneAtATime(async () => {
    const job = session.signal.aborted ? null : nextJob(session);
    const working = job?.row.key ?? null;
    if (working !== study.getState().working) study.setState({ working });
    await job?.run();
    if (job) work();
  }, ignore);

  watch(study, () => {
    for (const { store } of study.getState().rows) {
      if (!store || watched.has(store)) continue;
      watched.add(store);
      watch(store, () => study.setState({}));
    }
    work();
    summarise();
  });
  function followOpen(): void {
    const { open } = session.store.getState();
    // Its first edit gives it a row's store, and its timing may make it a pair.
    open?.watch(open.store, (now, before) => {
      if (!watched.has(open.store) || now.work.acquisitions !== before.work.acquisitions) relist();
    });
    relist();
  }
  session.onCase(followOpen);
  watch(session.store, relist);
  followOpen();
  return study;
});

async function listRows(session: Session): Promise<Row[]> {
  const known = await session.cases.knownWork();
  const { study } = session.store.getState();
  const rows: Row[] = [];
  for (const runs of study ? injectionsIn(study, known) : []) {
    const hasWork = known.some(
      (work) =>
        runIdsOf(work).length === runs.length &&
        runs.every(({ description }) => runIdsOf(work).includes(description.id)),
    );
    const store = hasWork
      ? await session.cases.of(runs, session.signal).catch(() => undefined)
      : undefined;
    rows.push({ key: caseKey(runs), runs, store });
  }
  return rows;
}
