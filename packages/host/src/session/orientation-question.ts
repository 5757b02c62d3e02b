import {
  facingIn,
  geometryIn,
  leadOf,
  obstacleToOutputs,
  orientationIn,
  withLead,
  withOrientationKept,
  withOrientations,
  type RunOrientation,
} from '@vessel3d/core/case';
import { oppositeDirection, type Orientation } from '@vessel3d/core/geometry';
import { createStore } from 'zustand/vanilla';
import { isResultOutdated, type CaseState } from './case-store';
import { rememberedOrientation } from './device-orientations';
import { perCase, type OpenCase } from './open-case';
import type { Work } from './work';

interface Question {
  /** The user has asked to see it again. */
  isReopened: boolean;
  /** By run: whether the letters across and down are swapped, until that is confirmed. */
  swaps: Record<string, readonly [across: boolean, down: boolean] | undefined>;
}

const NOT_ASKED: Question = { isReopened: false, swaps: {} };

export const orientationQuestionOf = perCase(() => createStore<Question>(() => NOT_ASKED));

/** Whether the runs can give 3D, and have all the geometry that comes before their letters. */
export function needsOrientations({ work, runs }: OpenCase): boolean {
  const hasDepth = runs.length > 1 || runs[0].description.roll !== null;
  return (
    hasDepth &&
    !work.acquisitions[0].comparison &&
    runs.every(({ description }) => geometryIn(work, description).complete)
  );
}

/** The letters that the user is being asked about, as the images show them; none if nothing is asked. */
export function askedOrientations(open: OpenCase): RunOrientation[] {
  const { work } = open;
  const runs = open.runs.map(({ description }) => description);
  if (!needsOrientations(open)) return [];
  const { isReopened, swaps } = orientationQuestionOf(open).getState();
  const asksAll = isReopened || obstacleToOutputs(open.toCase()) !== null;
  return runs
    .flatMap((run) => orientationIn(work, run) ?? [])
    .filter(({ isStated }) => asksAll || !isStated)
    .map((one) => {
      const isAssumed = work.acquisitions[0].assumedLateralFaces !== undefined;
      const remembered = one.isStated || isAssumed ? undefined : rememberedOrientation(one.run);
      const [right, down] = (remembered ?? one.orientation).map((letter, axis) =>
        swaps[one.run.id]?.[axis] ? oppositeDirection(letter) : letter,
      );
      return { ...one, orientation: [right, down] };
    });
}

export function swapLetters(open: OpenCase, runId: string, axis: 0 | 1): void {
  orientationQuestionOf(open).setState(({ swaps }) => {
    const [across, down] = swaps[runId] ?? [false, false];
    return { swaps: { ...swaps, [runId]: axis ? [across, !down] : [!across, down] } };
  });
}

/** Takes the letters on screen as the user's answer. A result stands if they are those that it was made with. */
export function confirmOrientations(open: OpenCase): void {
  const asked = askedOrientations(open);
  const isChanged = ({ run, orientation }: RunOrientation): boolean =>
    orientation.join() !== orientationIn(open.work, run)?.orientation.join();
  const stands = !asked.some(isChanged) && !isResultOutdated(open.store.getState());
  const answers = asked.filter((one) => !one.isStated || isChanged(one));
  if (answers.length) {
    open.edit((work) =>
      withAnswers(work, new Map(answers.map((one) => [one.run.id, one.orientation]))),
    );
  }
  if (stands) open.store.setState(afterKeeping);
  orientationQuestionOf(open).setState(NOT_ASKED);
}

function withAnswers(work: Work, answers: ReadonlyMap<string, Orientation>): Work {
  const answered = withOrientations(work, answers);
  const acquisition = leadOf(answered);
  const lateral = acquisition.assumedLateralFaces && answers.get(acquisition.views[1].runId);
  if (!lateral) return answered;
  return withLead(answered, { assumedLateralFaces: facingIn(lateral) });
}

function afterKeeping({ result, storedResult, work }: CaseState): Partial<CaseState> {
  if (!result) return {};
  const basis = result.basis && { ...result.basis, acquisitions: work.acquisitions };
  const kept = { ...result, basis, report: withOrientationKept(result.report) };
  return { result: kept, storedResult: storedResult === result ? kept : storedResult };
}
