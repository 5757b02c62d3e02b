import type { Types } from '@cornerstonejs/core';
import type { Host } from './host';
import { HANGING_PROTOCOL, PLANES, STAGES, TREE_VIEWPORT, VOLUME_SELECTOR } from './ids';
import type { DisplaySet } from './types';

/** What the 3D viewport shows, and the MPR viewports if they are wanted. */
export interface Volumes {
  in3d: DisplaySet;
  inMpr?: DisplaySet;
}

/** Lays out one or two runs, and the volumes beside them. */
export function hang(host: Host, planes: readonly DisplaySet[], volumes?: Volumes): void {
  if (isHung(host, planes, volumes)) return;
  const { hangingProtocolService } = host.services;
  const { activeStudyUID } = hangingProtocolService.getState();
  const displaySetSelectorMap: Record<string, string[]> = {};
  function select(selector: string, displaySet: DisplaySet): void {
    displaySetSelectorMap[`${activeStudyUID}:${selector}:0`] = [displaySet.displaySetInstanceUID];
  }
  planes.forEach((plane, index) => select(PLANES[index], plane));
  if (volumes) select(TREE_VIEWPORT, volumes.in3d);
  if (volumes?.inMpr) select(VOLUME_SELECTOR, volumes.inMpr);
  const [alone, with3d, withMpr] =
    planes.length === 1
      ? [STAGES.onePlane, STAGES.rollTree, STAGES.rollResult]
      : [STAGES.twoPlanes, STAGES.tree, STAGES.result];
  hangingProtocolService.setProtocol(HANGING_PROTOCOL, {
    stageId: volumes ? (volumes.inMpr ? withMpr : with3d) : alone,
    displaySetSelectorMap,
  });
}

/** Whether a double click has given one viewport the whole grid. */
export function isEnlarged({ services }: Host): boolean {
  const { stageId } = services.hangingProtocolService.getState();
  return (
    services.viewportGridService.getState().viewports.size === 1 && stageId !== STAGES.onePlane
  );
}

/** Keeps it enlarged, and its volume current. */
export function refillEnlarged(host: Host, volumes?: Volumes): void {
  const { viewportGridService: grid } = host.services;
  const [viewportId] = grid.getState().viewports.keys();
  const wanted = viewportId === TREE_VIEWPORT ? volumes?.in3d : volumes?.inMpr;
  if (
    !wanted ||
    PLANES.some((id) => id === viewportId) ||
    displaySetIn(host, viewportId) === wanted
  )
    return;
  grid.setDisplaySetsForViewport({
    viewportId,
    displaySetInstanceUIDs: [wanted.displaySetInstanceUID],
  });
}

function isHung(host: Host, planes: readonly DisplaySet[], volumes?: Volumes): boolean {
  const wanted = new Map<string, DisplaySet | undefined>(
    planes.map((plane, index) => [PLANES[index], plane]),
  );
  if (volumes) wanted.set(TREE_VIEWPORT, volumes.in3d);
  const shown = [...host.services.viewportGridService.getState().viewports.keys()];
  const isRight = (id: string): boolean =>
    displaySetIn(host, id) === (wanted.get(id) ?? volumes?.inMpr);
  const hasCount = volumes?.inMpr ? shown.length > wanted.size : shown.length === wanted.size;
  return hasCount && shown.every(isRight);
}

function shownDisplaySets(host: Host): DisplaySet[] {
  const viewportIds = [...host.services.viewportGridService.getState().viewports.keys()];
  return viewportIds.flatMap((viewportId) => displaySetIn(host, viewportId) ?? []);
}

export function displaySetIn(host: Host, viewportId: string): DisplaySet | undefined {
  const { viewportGridService, displaySetService } = host.services;
  const uid = viewportGridService.getState().viewports.get(viewportId)?.displaySetInstanceUIDs?.[0];
  return uid ? displaySetService.getDisplaySetByUID(uid) : undefined;
}

/** Also true while Cornerstone still draws what OHIF has already replaced. */
export function isOnScreen(host: Host, displaySet: DisplaySet): boolean {
  const actors = host.cornerstone
    .getEnabledElements()
    .flatMap(({ viewport }) => (viewport as Types.IViewport).getActors());
  return (
    shownDisplaySets(host).includes(displaySet) ||
    actors.some((actor) => actor.referencedId?.endsWith(displaySet.displaySetInstanceUID))
  );
}
