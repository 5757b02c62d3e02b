import { leadOf, verdictOf } from '@vessel3d/core/case';
import type { Picture } from '@vessel3d/core/projector';
import type { Injected } from '@vessel3d/core/study';
import type { InjectedArtery } from '@vessel3d/core/vessel';
import {
  afterEdit,
  caseKey,
  createStore,
  isResultOutdated,
  perSession,
  type CaseState,
  type CaseStore,
  type OpenCase,
  type Session,
  type StudyRun,
  type Work,
} from '@vessel3d/host/session';
import { startWorker, type Compared, type Listed, type Summary } from '@vessel3d/host/worker';

/** One injection. Only what is small is kept of it: no frames. */
export interface Row {
  key: string;
  runs: readonly StudyRun[];
  /** Absent until there is work on it. */
  store?: CaseStore;
  /** Of another study, for a follow-up. */
  isEarlier?: true;
  peaks?: Picture[];
  /** Each of these holds for the work whose `basisOf` it states. */
  look?: { basis: string; injected: Injected | null };
  problem?: { basis: string; message: string };
  followUp?: { basis: string; earlier?: Row; compared?: Compared; problem?: string };
}

export interface StudyState {
  /** In order of time. */
  rows: readonly Row[];
  /** The key of the row that is being worked on. */
  working: string | null;
  summary: Summary | null;
  /** Nothing is computed until a panel asks. */
  wantsOverview: boolean;
  wantsPasses: boolean;
  wantsAll: boolean;
}

export const studyOf = perSession(() =>
  createStore<StudyState>(() => ({
    rows: [],
    working: null,
    summary: null,
    wantsOverview: false,
    wantsPasses: false,
    wantsAll: false,
  })),
);

/** It aligns and joins, and holds no run. */
export const studyWorkerOf = perSession((session) => startWorker(session.signal, () => undefined));

export const ownRows = ({ rows }: Pick<StudyState, 'rows'>): Row[] =>
  rows.filter((row) => !row.isEarlier);

export const rowOf = ({ rows }: Pick<StudyState, 'rows'>, open: OpenCase): Row | undefined =>
  rows.find(({ key }) => key === caseKey(open.runs));

export function updateRow(session: Session, key: string, change: Partial<Row>): void {
  studyOf(session).setState(({ rows }) => ({
    rows: rows.map((row) => (row.key === key ? { ...row, ...change } : row)),
  }));
}

/** All that an injection's vessels and findings follow from; empty for work without a mark on it. */
export function basisOf(state: CaseState | undefined): string {
  if (!state?.result && !state?.past.length && !state?.previousSaveUid && state?.saved !== null)
    return '';
  const { annotation, lumen, acquisitions } = state.work;
  return JSON.stringify([
    acquisitions,
    state.result?.report.timingsMs,
    isResultOutdated(state),
    [
      annotation.corrections,
      annotation.malformation,
      annotation.views.map(({ nidus }) => nidus),
      lumen,
    ],
  ]);
}

const current = <Part extends { basis: string }>(row: Row, part?: Part): Part | undefined =>
  part?.basis === basisOf(row.store?.getState()) ? part : undefined;

export const lookOf = (row: Row): Row['look'] => current(row, row.look);
export const problemOf = (row: Row): string | undefined => current(row, row.problem)?.message;

export function hasResult({ store }: Row): boolean {
  const state = store?.getState();
  return Boolean(state?.result && !isResultOutdated(state));
}

export function hasTree(row: Row): boolean {
  const result = hasResult(row) ? row.store?.getState().result : null;
  return Boolean(result?.model && verdictOf(result.report).verdict !== 'unusable');
}

/** As the user says, or the vessels show, or the header. */
export function arteryOf({ store, look, runs: [{ description }] }: Row): InjectedArtery {
  const { work, result } = store?.getState() ?? {};
  const stated = {
    artery: description.injectedArtery ?? null,
    side: description.injectedSide ?? null,
  };
  const known = [
    work && leadOf(work).injection,
    result?.report.injection,
    look?.injected?.injection,
  ];
  return known.find((one) => one?.artery) ?? stated;
}

export function listedIn(state: StudyState): Listed[] {
  return ownRows(state).map((row) => {
    const work = row.store?.getState().work;
    return {
      key: row.key,
      name: row.runs[0].description.name,
      problem: problemOf(row),
      scanKey: work?.scan?.seriesUid,
      marks: work ? { stroke: work.stroke, annotation: work.annotation } : null,
    };
  });
}

/** Whether or not it is the open one. */
export async function editRow(
  session: Session,
  { key, runs }: Row,
  change: (work: Work) => Work,
): Promise<void> {
  const { open } = session.store.getState();
  if (open && caseKey(open.runs) === key) return open.edit(change);
  const store = await session.cases.of(runs, session.signal);
  store.setState((state) => afterEdit(state, change(state.work)));
  updateRow(session, key, { store });
}
