import {
  attachment,
  branchAt,
  inletAt,
  placeOf,
  stretchAt,
  verdictOn,
  type Doubt,
} from '@vessel3d/core/correct';
import type { Anchor, Correction } from '@vessel3d/core/trace';
import { SURE, wayToRoot, type VesselModel } from '@vessel3d/core/vessel';
import { TOOL_GROUPS } from '@vessel3d/host/ohif';
import { activeTool } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { readingOf, selectedNodes, type Question } from '../reading/reading-state';
import { centreOn } from '../tree-view/camera';
import { inTreeView } from '../tree-view/show-place';

const text = strings.correcting;

type RunPixel = Anchor['pixels'][number];

function editCorrections(
  open: OpenCase,
  change: (made: readonly Correction[]) => Correction[],
): void {
  open.edit((work) => ({
    ...work,
    annotation: { ...work.annotation, corrections: change(work.annotation.corrections) },
  }));
}

export function addCorrection(open: OpenCase, correction: Correction): void {
  readingOf(open).setState({ question: null, selection: null });
  editCorrections(open, (made) => [...made, correction]);
}

export function removeCorrection(open: OpenCase, index: number): void {
  editCorrections(open, (made) => made.toSpliced(index, 1));
}

export function judgeSelection(open: OpenCase, kind: 'ghost' | 'confirm' | 'inlet'): void {
  const { shaped, selection } = readingOf(open).getState();
  if (!shaped || !selection) return;
  const { model } = shaped;
  addCorrection(
    open,
    kind === 'inlet'
      ? inletAt(model, selection.node)
      : verdictOn(model, selectedNodes(model.tree, selection), kind),
  );
}

/** A drawing tool would take a click in a plane for its own. */
export function putToolsDown(open: OpenCase): void {
  if (activeTool.getState().name)
    open.host.runCommand('setToolActiveToolbar', {
      toolName: 'WindowLevel',
      toolGroupIds: [TOOL_GROUPS.planes],
    });
}

export function ask(open: OpenCase, question: Question): void {
  putToolsDown(open);
  readingOf(open).setState({ question });
}

/** Selects the stretch by its weakest link, which is where its branch would be attached elsewhere. */
export function showDoubt(open: OpenCase, { nodes: stretch, choices }: Doubt): void {
  const reading = readingOf(open);
  const nodes = reading.getState().shaped?.model.tree.nodes;
  if (!nodes) return;
  const chanceOf = (node: number): number => nodes[node].linkChance ?? 1;
  const node = stretch.reduce((a, b) => (chanceOf(b) <= chanceOf(a) ? b : a));
  reading.setState({ selection: { node, stretch, extent: 'stretch', choices }, question: null });
  inTreeView(open, () => centreOn(open, nodes[node].position));
}

/** A click on a node, or beside the tree. In a plane it also has a pixel. */
export function answerClick(open: OpenCase, node: number | null, pixel: RunPixel | null): void {
  const reading = readingOf(open);
  const { shaped, question, selection } = reading.getState();
  if (!shaped) return;
  const { model } = shaped;
  if (question?.kind === 'same') {
    if (pixel) answerSame(open, model, question.first, pixel);
  } else if (question) {
    if (node === null) return;
    if (wayToRoot(model.tree, node).includes(question.branch))
      open.notify(text.feedsItself, 'warning');
    else addCorrection(open, attachment(model, question.branch, node));
  } else {
    const extent = selection?.extent ?? 'stretch';
    reading.setState({
      selection:
        node === null
          ? null
          : {
              node,
              stretch: (model.tree.nodes[node].confidence < SURE ? stretchAt : branchAt)(
                model,
                node,
              ),
              extent,
            },
    });
  }
}

function answerSame(
  open: OpenCase,
  { planes }: VesselModel,
  first: RunPixel | null,
  pixel: RunPixel,
): void {
  if (!first || first.runId === pixel.runId)
    return readingOf(open).setState({ question: { kind: 'same', first: pixel } });
  const at: Anchor = { pixels: [first, pixel], arrivalS: null };
  if (placeOf(planes, at)) addCorrection(open, { kind: 'same', at });
  else open.notify(text.notOnePlace, 'warning');
}
