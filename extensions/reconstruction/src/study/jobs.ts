import { messageOf } from '@vessel3d/core/basics';
import { addedViewsOf, withAddedRuns } from '@vessel3d/core/case';
import { furtherViewOf } from '@vessel3d/core/study';
import {
  caseKey,
  inheritRuns,
  openOtherStudy,
  perSession,
  viewOf,
  type OpenCase,
  type Session,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { activityOf, busyWith, obstacleToStarting } from '../activity';
import { measurementsIn } from '../measuring/measuring-state';
import { prepareCatalogue } from '../naming/site-catalogue';
import { reconstruct } from '../reconstruct';
import {
  basisOf,
  hasResult,
  hasTree,
  lookOf,
  ownRows,
  problemOf,
  studyOf,
  studyWorkerOf,
  updateRow,
  type Row,
} from './study-state';

const text = strings.study;

export interface Job {
  row: Row;
  /** It never fails, and always leaves the row so that the same job is not next. */
  run(): Promise<void>;
}

/** The rows that "Reconstruct all" has made, and so may make again with a second pair. */
const freshOf = perSession(() => new Set<string>());
const earlierStudiesOf = perSession(() => new Map<string, Promise<void>>());

/** The most pressing first. */
export function nextJob(session: Session): Job | null {
  const study = studyOf(session);
  const state = study.getState();
  const { open } = session.store.getState();
  const isOpen = ({ key }: Row): boolean => open !== null && key === caseKey(open.runs);
  const isFree = (row: Row): boolean => !problemOf(row) && !(open && isOpen(row) && busyWith(open));
  const rows = ownRows(state).sort((a, b) => Number(isOpen(b)) - Number(isOpen(a)));
  const pairs = rows.filter((row) => row.runs.length === 2 && isFree(row));
  const visit = (row: Row, task?: (open: OpenCase) => Promise<void>): Job => ({
    row,
    run: () => visitRow(session, row, task),
  });

  const unseen = rows.find(
    (row) =>
      !lookOf(row) && isFree(row) && (hasTree(row) || (state.wantsPasses && pairs.includes(row))),
  );
  if (unseen) return visit(unseen);
  const changed = rows.find((row) => followUpBasis(session, row) !== (row.followUp?.basis ?? ''));
  if (changed) return { row: changed, run: () => followUp(session, changed) };
  if (state.wantsAll) {
    const waiting = pairs.find((row) => !hasResult(row));
    if (waiting) freshOf(session).add(waiting.key);
    const job = waiting ? visit(waiting, reconstructOrSay) : sharpening(session, visit);
    if (job) return job;
    study.setState({ wantsAll: false });
  }
  const blank = state.wantsOverview && rows.find((row) => !row.peaks && !problemOf(row));
  return blank ? visit(blank) : null;
}

async function reconstructOrSay(open: OpenCase): Promise<void> {
  const obstacle = obstacleToStarting(open);
  if (obstacle) throw new Error(obstacle);
  await reconstruct(open);
  const { outcome } = activityOf(open).getState();
  if (outcome) throw new Error(outcome.message);
}

function sharpening(
  session: Session,
  visit: (row: Row, task: (open: OpenCase) => Promise<void>) => Job,
): Job | null {
  const rows = ownRows(studyOf(session).getState());
  const injections = rows.map((row) => lookOf(row)?.injected);
  for (const [at, row] of rows.entries()) {
    const other = freshOf(session).delete(row.key)
      ? rows[furtherViewOf(injections, at)]
      : undefined;
    if (!other) continue;
    const added = other.runs.map(({ description }) => description);
    return visit(row, async (open) => {
      if (addedViewsOf(open.work).length) return;
      const known = await session.cases.knownWork();
      open.edit((work) =>
        inheritRuns(
          withAddedRuns(work, added),
          known,
          added.map(({ id }) => id),
        ),
      );
      await reconstructOrSay(open);
    });
  }
  return null;
}

/** Loads a row's runs for `task`, and meanwhile takes all that the study needs of them. */
async function visitRow(
  session: Session,
  row: Row,
  task?: (open: OpenCase) => Promise<void>,
): Promise<void> {
  const { key, runs, isEarlier } = row;
  let { store } = row;
  async function visit(open: OpenCase): Promise<void> {
    try {
      const peaks = await Promise.all(
        runs.map(({ description }) =>
          open.compute((worker) => worker.peakPicture(viewOf(open.work, description.id))),
        ),
      );
      updateRow(session, key, { peaks });
      await task?.(open);
      if (basisOf(open.store.getState())) store = open.store;
      updateRow(session, key, { store });
      if (
        !hasTree({ ...row, store }) &&
        !(studyOf(session).getState().wantsPasses && runs.length === 2)
      )
        return;
      await prepareCatalogue(open);
      const [basis, input] = [basisOf(store?.getState()), { ...open.toCase(), stroke: undefined }];
      const injected = await open.compute((worker) => worker.look(input));
      await studyWorkerOf(session)((worker) => worker.keepInjected(key, injected));
      updateRow(session, key, { look: { basis, injected } });
    } catch (error) {
      // The user has gone to another pair, so this one's turn comes again.
      if (!open.signal.aborted) throw error;
    }
  }
  await session.withCase(runs, visit, isEarlier && store).catch(async (error: unknown) => {
    const problem = { basis: basisOf(store?.getState()), message: messageOf(error) };
    updateRow(session, key, { problem, look: undefined });
    await studyWorkerOf(session)((worker) => worker.keepInjected(key, null));
  });
}

/** Lists another study's injections among the rows. */
export function listEarlier(session: Session, studyUid: string): Promise<void> {
  const [study, listings] = [studyOf(session), earlierStudiesOf(session)];
  const [own] = study.getState().rows[0].runs;
  if (studyUid === own.displaySet.StudyInstanceUID) return Promise.resolve();
  const listing =
    listings.get(studyUid) ??
    openOtherStudy(session, own, studyUid).then((found) => {
      const earlier = found.map((one): Row => ({
        ...one,
        key: caseKey(one.runs),
        isEarlier: true,
      }));
      study.setState(({ rows }) => ({ rows: [...rows, ...earlier] }));
    });
  listings.set(studyUid, listing);
  listing.catch(() => listings.delete(studyUid));
  return listing;
}

export function earlierRowOf(session: Session, { store }: Row): Row | undefined {
  const { studyUid, runId } = store?.getState().work.study?.earlier ?? {};
  return studyOf(session)
    .getState()
    .rows.find(({ runs }) =>
      runs.some(
        ({ description, displaySet }) =>
          description.id === runId && displaySet.StudyInstanceUID === studyUid,
      ),
    );
}

/** Empty where there is nothing to compare. */
export function followUpBasis(session: Session, row: Row): string {
  const earlier = row.store?.getState().work.study?.earlier;
  const own = hasTree(row) && lookOf(row);
  return earlier && own
    ? JSON.stringify([earlier, own.basis, basisOf(earlierRowOf(session, row)?.store?.getState())])
    : '';
}

async function followUp(session: Session, row: Row): Promise<void> {
  const wanted = row.store?.getState().work.study?.earlier;
  async function compare(): Promise<Omit<NonNullable<Row['followUp']>, 'basis'>> {
    if (!wanted || !followUpBasis(session, row)) return {};
    await listEarlier(session, wanted.studyUid);
    const found = earlierRowOf(session, row);
    if (found && !(hasTree(found) && lookOf(found)))
      await visitRow(session, found, hasResult(found) ? undefined : reconstructOrSay);
    const earlier = earlierRowOf(session, row);
    if (!earlier?.store || !hasTree(earlier))
      return { problem: earlier ? (problemOf(earlier) ?? text.notAligned) : text.earlierGone };
    const measured = measurementsIn(earlier.store.getState().work);
    const compared = await studyWorkerOf(session)((worker) =>
      worker.compare(earlier.key, row.key, measured),
    );
    return compared ? { earlier, compared } : { problem: text.notAligned };
  }
  const own = lookOf(row)?.basis;
  const outcome = await compare().catch((error: unknown) => ({ problem: messageOf(error) }));
  const isCurrent =
    wanted === row.store?.getState().work.study?.earlier && own === lookOf(row)?.basis;
  updateRow(session, row.key, {
    followUp: isCurrent ? { ...outcome, basis: followUpBasis(session, row) } : undefined,
  });
}
