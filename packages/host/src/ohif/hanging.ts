import type { Types } from '@cornerstonejs/core';
import type { Host } from './host';
import { HANGING_PROTOCOL, PLANES, STAGES, VOLUME_SELECTOR } from './ids';
import type { DisplaySet } from './types';

/** Lays out one or two runs, and beside two of them a volume in MPR and 3D. */
export function hang(host: Host, planes: readonly DisplaySet[], volume?: DisplaySet): void {
  if (isHung(host, planes, volume)) return;
  const { hangingProtocolService } = host.services;
  const { activeStudyUID } = hangingProtocolService.getState();
  const displaySetSelectorMap: Record<string, string[]> = {};
  function select(selector: string, displaySet: DisplaySet): void {
    displaySetSelectorMap[`${activeStudyUID}:${selector}:0`] = [displaySet.displaySetInstanceUID];
  }
  planes.forEach((plane, index) => select(PLANES[index], plane));
  if (volume) select(VOLUME_SELECTOR, volume);
  const planesStage = planes.length === 1 ? STAGES.onePlane : STAGES.twoPlanes;
  hangingProtocolService.setProtocol(HANGING_PROTOCOL, {
    stageId: volume ? STAGES.result : planesStage,
    displaySetSelectorMap,
  });
}

function isHung(host: Host, planes: readonly DisplaySet[], volume?: DisplaySet): boolean {
  const viewportCount = host.services.viewportGridService.getState().viewports.size;
  const others = shownDisplaySets(host).filter((displaySet) => !planes.includes(displaySet));
  return (
    planes.every((plane, index) => displaySetIn(host, PLANES[index]) === plane) &&
    (volume
      ? others.length > 0 && others.every((other) => other === volume)
      : viewportCount === planes.length)
  );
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
