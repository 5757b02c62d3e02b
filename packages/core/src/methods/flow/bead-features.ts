import { distance, dot, heading, length } from '../../geometry';
import { clamp } from '../../image';
import { median, runningMean } from '../../math';
import { isVein, stretchesOf, sumsOverSubtrees } from '../../vessel';
import type { ImageFit } from './fit/image-fit';
import type { Judges } from './judges';
import { beadAt, delayAt, tangentAt, type Bead, type BeadTree } from './strand';
import { BEAD_FEATURES } from './tuning';

/**
 * For each bead of a tree that is shown, a judge's chance from what tells a vessel from a ghost. All
 * features are ratios, so none depends on the injection or the equipment.
 */
export function judgeBeads(
  tree: BeadTree,
  fit: ImageFit,
  fieldPerMmAt: (bead: Bead) => number,
  progress: number,
  judge: Judges['bead'],
): number[] {
  const beyond = sumsOverSubtrees(
    tree,
    tree.nodes.map(() => 1),
  );
  const { misfit } = fit;
  let next = 0;
  const stretches = stretchesOf(tree).map((strand) => ({
    strand,
    first: (next += strand.length) - strand.length,
  }));
  const chances = fit.crew.map(stretches, ({ strand, first }) => {
    const local = strand.map((_, index) => localFigures(strand, index, fit, fieldPerMmAt));
    const means = local[0].flatMap((_, figure) => {
      const values = local.map((figures) => figures[figure]);
      return BEAD_FEATURES.windows.map((reach) => runningMean(values, reach));
    });
    const usualPerMm = median(strand.map(({ iodinePerMm }) => iodinePerMm));
    const featuresOf = (bead: Bead, index: number): number[] => [
      ...means.map((values) => values[index]),
      logRatio(bead.iodinePerMm, usualPerMm),
      Math.log1p(Math.min(...fit.sheets.map((sheet) => sheet.clarity(bead)))) - 2,
      ...[index, strand.length, beyond[first + index]].map((beads) => Math.log1p(beads) / 2 - 1.5),
      Number(strand[0].parent < 0),
      progress,
      Math.log(0.02 + misfit) + 2,
    ];
    return strand.map((bead, index) =>
      bead.isOutlined ? bead.chance : judge(featuresOf(bead, index), bead),
    );
  });
  return chances.flatMap((ofStretch) => Array.from(ofStretch));
}

function logRatio(a: number, b: number): number {
  return Math.log(0.05 + Math.min(20, a / b || 0));
}

function localFigures(
  strand: BeadTree['nodes'],
  index: number,
  fit: ImageFit,
  fieldPerMmAt: (bead: Bead) => number,
): number[] {
  const bead = strand[index];
  const [before, after] = [
    beadAt(strand, index - BEAD_FEATURES.bendBeads),
    beadAt(strand, index + BEAD_FEATURES.bendBeads),
  ];
  const turn = distance(
    heading(before.position, bead.position),
    heading(bead.position, after.position),
  );
  const stepS = (isVein(bead) ? -1 : 1) * fit.slownessSPerMm * fit.scales.stepMm;
  const pace = delayAt(strand, index, BEAD_FEATURES.paceBeads) / stepS;
  const tangent = tangentAt(strand, index);
  const views = fit.sheets.map((sheet, view) => {
    const { shown = 1, left = 0, unexplained = 0, lateS = 0 } = sheet.support(bead) ?? {};
    const sine = Math.sqrt(Math.max(0.1, 1 - dot(tangent, sheet.run.view.beam) ** 2));
    // A ghost borrows its contrast from other vessels, so it is alone in neither view.
    const company = Math.log(clamp(shown * sine, 0.3, 8));
    const outline = fit.outlines[view].at(bead.position);
    return [
      company,
      2 * Math.min(2, left * sine),
      Math.log(0.02 + Math.min(2, left / Math.max(shown, 1))) + 2,
      4 * clamp(unexplained * sine, -1, 1),
      Math.log1p(Math.abs(lateS * sine) / fit.slownessSPerMm),
      outline ? Math.min(1, dot(tangent, outline.along) ** 2 / sine ** 2) : 0,
      outline ? length(outline.offset) / (outline.radiusMm + fit.scales.blurMm) : 1.5,
      outline ? clamp(Math.log(outline.radiusMm / bead.radiusMm), -1, 2) : 0,
    ];
  });
  // The views have no order, so each figure is given as its least and its most.
  const ranges = views[0].flatMap((_, figure) => {
    const values = views.map((figures) => figures[figure]);
    return [Math.min(...values), Math.max(...values)];
  });
  return [
    logRatio(bead.iodinePerMm, fit.typicalPerMm),
    3 * Math.abs(logRatio(after.iodinePerMm, before.iodinePerMm)),
    logRatio(fieldPerMmAt(bead), bead.iodinePerMm),
    3 * Math.abs(Math.log(bead.radiusMm / fit.calibre.radiusOf(bead))),
    before === bead || after === bead ? 0 : 2 * turn,
    2 * fit.steepness(tangent) - 1,
    clamp(pace, -2, 2),
    Math.min(3, Math.abs(pace - 1)),
    ...ranges,
    2 * (1 - (bead.linkChance ?? 1)),
  ];
}
