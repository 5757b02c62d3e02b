import { z } from 'zod';
import { PointIndex, type Vec3 } from '../../geometry';
import { round, runsOf } from '../../math';
import { isVein, stepLengthsMm, SURE, type Station, type VesselTree } from '../../vessel';
import { CHECK } from './tuning';

/** How the tree that two views gave by themselves compares with the scan. Shares are of length. */
export const scanCheckSchema = z.object({
  comparedMm: z.number(),
  /** Outside the scan, or finer than it can show. */
  uncheckedMm: z.number(),
  agreeing: z.number(),
  /** Of what was shown as sure; null if nothing was. */
  sureAgreeing: z.number().nullable(),
  /** With a way from the inlet that agrees too. */
  wayAgreeing: z.number(),
});

export interface ScanCheck {
  figures?: z.infer<typeof scanCheckSchema>;
  /** The two-view tree's courses that lie on no vessel of the scan. */
  offScan: Vec3[][];
}

export function checkAgainstScan(
  tree: VesselTree,
  stations: readonly Station[],
  canShow: (station: Station) => boolean,
): ScanCheck {
  const { nodes } = tree;
  const index = PointIndex.of(stations, 2 * CHECK.agreesMm);
  const stepsMm = stepLengthsMm(tree);
  const agrees = nodes.map(
    ({ position, radiusMm }) => index.near(position, Math.max(CHECK.agreesMm, radiusMm)).length > 0,
  );
  const arteries = [...nodes.keys()].filter((at) => !isVein(nodes[at]));
  const isCompared = nodes.map((node) => !isVein(node) && canShow(node));
  const isOff = (at: number): boolean => isCompared[at] && !agrees[at];
  const strayMm: number[] = [];
  nodes.forEach(({ parent }, at) => {
    const beforeMm = parent >= 0 ? strayMm[parent] : at ? Infinity : 0;
    strayMm.push(beforeMm + (isOff(at) ? stepsMm[at] : 0));
  });
  const lengthOf = (some: readonly number[]): number =>
    some.reduce((sum, at) => sum + stepsMm[at], 0);
  const shareOf = (some: readonly number[], holds: (at: number) => boolean): number =>
    round(lengthOf(some.filter(holds)) / lengthOf(some), 3);
  const compared = arteries.filter((at) => isCompared[at]);
  const sure = compared.filter((at) => nodes[at].confidence >= SURE);
  if (!lengthOf(compared)) return { offScan: [] };
  return {
    figures: {
      comparedMm: Math.round(lengthOf(compared)),
      uncheckedMm: Math.round(lengthOf(arteries) - lengthOf(compared)),
      agreeing: shareOf(compared, (at) => agrees[at]),
      sureAgreeing: lengthOf(sure) ? shareOf(sure, (at) => agrees[at]) : null,
      wayAgreeing: shareOf(compared, (at) => agrees[at] && strayMm[at] <= CHECK.strayMm),
    },
    offScan: runsOf([...nodes.keys()], isOff, (at) => nodes[at].parent !== at - 1)
      .filter(({ length }) => length > 1)
      .map((run) => run.map((at) => nodes[at].position)),
  };
}
