import { nameFor } from '@vessel3d/core/correct';
import {
  namedVessels,
  parseVesselName,
  type NamedVessel,
  type VesselTree,
} from '@vessel3d/core/vessel';
import type { OpenCase } from '@vessel3d/host/session';
import { addCorrection } from '../correcting/actions';
import { readingOf, selectedNodes, type Selection } from '../reading/reading-state';
import { centreOn } from '../tree-view/camera';

const lists = new WeakMap<VesselTree, NamedVessel[]>();

/** The same objects for the same tree, so that a selection can be told by its nodes. */
export function vesselsOf(tree: VesselTree): NamedVessel[] {
  const vessels = lists.get(tree) ?? namedVessels(tree);
  lists.set(tree, vessels);
  return vessels;
}

export const isChosen = (selection: Selection | null, { nodes }: NamedVessel): boolean =>
  selection?.stretch === nodes && selection.extent === 'stretch';

export function toggleChosen(open: OpenCase, tree: VesselTree, vessel: NamedVessel): void {
  const reading = readingOf(open);
  if (isChosen(reading.getState().selection, vessel)) return reading.setState({ selection: null });
  const { nodes } = vessel;
  reading.setState({
    selection: { node: nodes[0], stretch: nodes, extent: 'stretch' },
    question: null,
  });
  centreOn(open, tree.nodes[nodes[0]].position);
}

export function setShown(open: OpenCase, title: string, isShown: boolean): void {
  readingOf(open).setState(({ hiddenNames }) => ({
    hiddenNames: [...hiddenNames.filter((other) => other !== title), ...(isShown ? [] : [title])],
  }));
}

/** `hex` is as a colour input gives it: #rrggbb. */
export function setColour(open: OpenCase, title: string, hex: string): void {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  readingOf(open).setState(({ nameColours }) => ({
    colouring: 'name',
    nameColours: new Map(nameColours).set(title, [red, green, blue]),
  }));
}

/** Renames the listed vessel that is chosen, or names what was selected. Nothing typed makes it unknown. */
export function nameSelection(open: OpenCase, typed: string): void {
  const { shaped, selection } = readingOf(open).getState();
  if (!shaped || !selection) return;
  const { model } = shaped;
  const isFed = selection.extent === 'fed';
  const to = parseVesselName(typed);
  const vessel = vesselsOf(model.tree).find((listed) => isChosen(selection, listed));
  addCorrection(
    open,
    vessel
      ? { kind: 'rename', from: vessel.title, to }
      : nameFor(model, isFed ? selection.stretch : selectedNodes(model.tree, selection), isFed, to),
  );
}
