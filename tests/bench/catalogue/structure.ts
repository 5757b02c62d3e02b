import { distance } from '@vessel3d/core/geometry';
import { pack } from '@vessel3d/core/image';
import type { TimedPlane } from '@vessel3d/core/calibrate';
import { renderAngiogram } from '@vessel3d/core/projector';
import { childrenOf, stepLengthsMm, type VesselTree } from '@vessel3d/core/vessel';
import { annotatePerfectly } from '../support/perfect-annotation';

/** Tips are the same within this. Forks nearer together than this along the vessel are one fork. */
const RESOLUTION_MM = 3;
/** The perfect annotation's pixels are made this many times finer. */
const FINER = 2;

/** The paper's input: a frontal and a lateral picture, with exact centerlines. */
export function perfectPlanes(tree: VesselTree): TimedPlane[] {
  return annotatePerfectly(tree).map((plane) => {
    const spacingMm = plane.view.pixelSpacingMm[0] / FINER;
    const view = { ...plane.view, pixelSpacingMm: [spacingMm, spacingMm] as const };
    const middle = (view.columns - 1) / 2;
    const size = { rows: FINER * view.rows, columns: FINER * view.columns };
    const finer = (at: number): number => FINER * (at - middle) + (size.columns - 1) / 2;
    const lines = plane.lines.map((line) => ({
      ...line,
      points: line.points.map(({ x, y, radiusPx }) => ({
        x: finer(x),
        y: finer(y),
        radiusPx: FINER * radiusPx,
        arrivalS: null,
      })),
    }));
    const { values } = renderAngiogram({ tree, regions: [] }, { ...view, ...size }, null);
    const subtracted: TimedPlane['subtracted'] = {
      ...size,
      frames: [pack({ ...size, values })],
      timesS: null,
      kind: 'subtracted',
      maskFrames: [],
      shifts: [{ x: 0, y: 0 }],
      hasBolus: false,
      noise: 0.01,
      fullestFrame: 0,
      warnings: [],
    };
    return { name: plane.name, startS: 0, view: { ...view, ...size }, lines, subtracted };
  });
}

/** Each fragment, as the tips that it feeds. */
function fragmentsOf(
  tree: VesselTree,
  nameTip: (node: number) => string,
): { tips: string; lengthMm: number }[] {
  const children = childrenOf(tree);
  const stepsMm = stepLengthsMm(tree);
  const tips = tree.nodes.map((_, node) => (children[node].length ? [] : [nameTip(node)]));
  const lengthsMm = new Map<string, number>();
  for (let node = tips.length - 1; node >= 0; node--) {
    tips[tree.nodes[node].parent]?.push(...tips[node]);
    const key = tips[node].toSorted().join();
    lengthsMm.set(key, (lengthsMm.get(key) ?? 0) + stepsMm[node]);
  }
  return [...lengthsMm].map(([key, lengthMm]) => ({ tips: key, lengthMm }));
}

/** Two trees have one structure if each fragment of either feeds the same tips as one of the other. */
export function compareStructure(
  truth: VesselTree,
  result: VesselTree,
): { fragments: number; missing: number; extra: number } {
  const trueTips = childrenOf(truth).flatMap((children, node) => (children.length ? [] : node));
  const wanted = fragmentsOf(truth, String);
  const found = fragmentsOf(result, (node) => {
    const gapsMm = trueTips.map((tip) =>
      distance(truth.nodes[tip].position, result.nodes[node].position),
    );
    const gapMm = Math.min(...gapsMm);
    return gapMm < RESOLUTION_MM ? String(trueTips[gapsMm.indexOf(gapMm)]) : `false ${node}`;
  });
  const lacking = (some: typeof wanted, others: typeof wanted): number =>
    some.filter(
      ({ tips, lengthMm }) =>
        lengthMm > RESOLUTION_MM && !others.some((other) => other.tips === tips),
    ).length;
  return {
    fragments: wanted.length,
    missing: lacking(wanted, found),
    extra: lacking(found, wanted),
  };
}
