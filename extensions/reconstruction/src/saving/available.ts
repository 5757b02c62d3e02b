import { obstacleTo3d } from '@vessel3d/core/findings';
import { needsTree, OUTPUT_KINDS, type OutputKind } from '@vessel3d/core/output-kinds';
import { isHidden } from '@vessel3d/core/vessel';
import { isResultOutdated, type OpenCase } from '@vessel3d/host/session';
import { useStore } from '@vessel3d/host/ui';
import { readingOf } from '../reading/reading-state';
import { fitOf, scanOf } from '../scan/scan-state';

/** Why the result may give nothing in 3D, by its figures as the screen has them. */
export function obstacleTo3dIn(open: OpenCase): string | null {
  const { result } = open.toCase();
  const report = readingOf(open).getState().reviewed?.report;
  return obstacleTo3d({ result: result && { ...result, report: report ?? result.report } });
}

export function hasTreeToShow(open: OpenCase): boolean {
  return open.store.getState().result?.model !== undefined && !obstacleTo3dIn(open);
}

export function isResultUnusable(open: OpenCase): boolean {
  const state = open.store.getState();
  return state.result !== null && !isResultOutdated(state) && obstacleTo3dIn(open) !== null;
}

/** A tree's figures, an unusable result's verdict, or what was measured on the runs. */
export function hasFindings(open: OpenCase): boolean {
  const { annotation, lumen } = open.work;
  return (
    hasTreeToShow(open) ||
    isResultUnusable(open) ||
    annotation.views.some(({ regions }) => regions?.length) ||
    (lumen?.measurements ?? []).some(({ kind }) => kind === 'plane')
  );
}

/** Those that can be ticked. */
export function offeredKinds(open: OpenCase): OutputKind[] {
  const hasTree = hasTreeToShow(open);
  const hasScan = scanOf(open).getState().loaded !== null && fitOf(open) !== undefined;
  return OUTPUT_KINDS.filter(
    (kind) => (hasTree || !needsTree(kind)) && (hasScan || kind !== 'onScan'),
  );
}

export function hasHiddenVessels(open: OpenCase): boolean {
  const reading = readingOf(open).getState();
  return reading.shaped?.model.tree.nodes.some((node) => isHidden(node, reading)) ?? false;
}

/** Draws a component again whenever an answer above may have changed. */
export function useAvailability(open: OpenCase): void {
  useStore(open.store);
  useStore(scanOf(open), (state) => state.loaded);
  useStore(readingOf(open), (state) => state.reviewed);
  useStore(readingOf(open), () => hasHiddenVessels(open));
}
