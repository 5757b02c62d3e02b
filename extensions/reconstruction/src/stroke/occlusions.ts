import type { Occlusion, StrokeWork } from '@vessel3d/core/analysis/stroke';
import { anchorAt } from '@vessel3d/core/correct';
import { occlusionsOf } from '@vessel3d/core/findings';
import type { VesselModel } from '@vessel3d/core/vessel';
import { createStore, isResultOutdated, perCase, type OpenCase } from '@vessel3d/host/session';
import { pickNode, type Aim } from '../pointing/pick';
import { readingOf } from '../reading/reading-state';
import { lookOf, rowOf, studyOf } from '../study/study-state';

/** A stump is short and a rough tree coarse, so a click may miss by this many times the usual. */
const REACH_FACTOR = 3;

/** Which occlusion the next click places; one past the last adds one. */
export const markingOf = perCase(() =>
  createStore<{ asked: number | null }>(() => ({ asked: null })),
);

export interface Marked {
  model: VesselModel;
  occlusions: Occlusion[];
  isRough: boolean;
  isScaled: boolean;
}

/** On the tree, or until there is one on the rough tree that the thrombectomy panel asks for. */
export function markedIn(open: OpenCase): Marked | null {
  const state = open.store.getState();
  const { shaped } = readingOf(open).getState();
  if (shaped && state.result && !isResultOutdated(state)) {
    const { occlusions = [], calibration } = state.result.report;
    const { model } = shaped;
    return {
      model,
      occlusions: occlusionsOf(state.work, model, occlusions),
      isRough: false,
      isScaled: !calibration.unscaled,
    };
  }
  const row = rowOf(studyOf(open.session).getState(), open);
  const rough = row && lookOf(row)?.injected;
  if (!rough) return null;
  const { model, occlusions, isUnscaled } = rough;
  return {
    model,
    occlusions: occlusionsOf(state.work, model, occlusions),
    isRough: true,
    isScaled: !isUnscaled,
  };
}

type Marks = NonNullable<StrokeWork['occlusions']>;

/** From the first change on, the user's marks stand in for what is found. */
export function editOcclusions(open: OpenCase, change: (marks: Marks) => Marks | undefined): void {
  const marked = markedIn(open);
  if (!marked) return;
  const marks = marked.occlusions.map(({ position, name }) => ({
    at: anchorAt(marked.model.planes, { position, arrivalS: null }),
    name: name ?? undefined,
  }));
  open.edit((work) => ({ ...work, stroke: { ...work.stroke, occlusions: change(marks) } }));
}

export function takeOcclusionClick(
  open: OpenCase,
  click: Omit<Aim, 'view'> & Partial<Aim> & { runId: string | null },
): boolean {
  const { asked } = markingOf(open).getState();
  const model = asked === null ? undefined : markedIn(open)?.model;
  const view = click.view ?? model?.planes.find(({ runId }) => runId === click.runId)?.view;
  if (asked === null || !model || !view) return false;
  const node = pickNode(
    model.tree,
    { view, pixel: click.pixel, reachPx: REACH_FACTOR * click.reachPx },
    0,
  );
  if (node === null) return true;
  editOcclusions(open, (marks) =>
    marks.toSpliced(asked, 1, { at: anchorAt(model.planes, model.tree.nodes[node]) }),
  );
  markingOf(open).setState({ asked: null });
  return true;
}
