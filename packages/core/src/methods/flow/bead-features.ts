import { distance, dot, heading } from '../../geometry';
import { clamp } from '../../image';
import { median, runningMean } from '../../math';
import { sumsBeyond, type Branch } from './branch';
import type { ImageFit } from './fit/image-fit';
import { beadAt, delayAt, tangentAt, type Bead } from './strand';

/** Each local figure is averaged over these many beads each way. */
const WINDOWS = [2, 10];
const BEND_BEADS = 2;
const PACE_BEADS = 3;

/**
 * For each bead of branches that are shown, what tells a vessel from a ghost. All are ratios, so
 * none depends on the injection or the equipment.
 */
export function beadFeatures(
  branches: readonly Branch[],
  fit: ImageFit,
  fieldPerMmAt: (bead: Bead) => number,
  progress: number,
): number[][][] {
  const beyond = sumsBeyond(branches, () => 1);
  return branches.map((branch) => {
    const { strand, parent } = branch;
    const local = strand.map((_, index) => localFigures(branch, index, fit, fieldPerMmAt));
    const means = local[0].flatMap((_, figure) => {
      const values = local.map((figures) => figures[figure]);
      return WINDOWS.map((reach) => runningMean(values, reach));
    });
    const usualPerMm = median(strand.map(({ iodinePerMm }) => iodinePerMm));
    return strand.map((bead, index) => [
      ...means.map((values) => values[index]),
      logRatio(bead.iodinePerMm, usualPerMm),
      Math.log1p(Math.min(...fit.sheets.map((sheet) => sheet.clarity(bead)))) - 2,
      ...[index, strand.length, beyond.get(branch)?.[index] ?? 0].map(
        (beads) => Math.log1p(beads) / 2 - 1.5,
      ),
      Number(!parent),
      progress,
    ]);
  });
}

function logRatio(a: number, b: number): number {
  return Math.log(0.05 + Math.min(20, a / b || 0));
}

function localFigures(
  { strand, linkChances, isVein }: Branch,
  index: number,
  fit: ImageFit,
  fieldPerMmAt: (bead: Bead) => number,
): number[] {
  const bead = strand[index];
  const [before, after] = [beadAt(strand, index - BEND_BEADS), beadAt(strand, index + BEND_BEADS)];
  const turn = distance(
    heading(before.position, bead.position),
    heading(bead.position, after.position),
  );
  const stepS = (isVein ? -1 : 1) * fit.slownessSPerMm * fit.scales.stepMm;
  const pace = delayAt(strand, index, PACE_BEADS) / stepS;
  const tangent = tangentAt(strand, index);
  const views = fit.sheets.map((sheet) => {
    const { shown = 1, left = 0 } = sheet.support(bead) ?? {};
    const sine = Math.sqrt(Math.max(0.1, 1 - dot(tangent, sheet.run.view.beam) ** 2));
    // A ghost borrows its contrast from other vessels, so it is alone in neither view.
    return { company: Math.log(clamp(shown * sine, 0.3, 8)), left: Math.min(2, left * sine) };
  });
  const companies = views.map(({ company }) => company);
  const lefts = views.map(({ left }) => left);
  return [
    logRatio(bead.iodinePerMm, fit.typicalPerMm),
    3 * Math.abs(logRatio(after.iodinePerMm, before.iodinePerMm)),
    logRatio(fieldPerMmAt(bead), bead.iodinePerMm),
    3 * Math.abs(Math.log(bead.radiusMm / fit.calibre.radiusOf(bead))),
    before === bead || after === bead ? 0 : 2 * turn,
    2 * fit.steepness(tangent) - 1,
    clamp(pace, -2, 2),
    Math.min(3, Math.abs(pace - 1)),
    Math.min(...companies),
    Math.max(...companies),
    2 * Math.min(...lefts),
    2 * Math.max(...lefts),
    2 * (1 - linkChances[index]),
  ];
}
