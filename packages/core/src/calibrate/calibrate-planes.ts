import { InputError } from '../basics';
import { round } from '../math';
import type { TimedPlane } from './timed-plane';
import { calibratePair, type CalibrationOptions, type MeasuredPlane } from './calibrate-pair';
import { areApart, meanAgreement, reconcile } from './reconcile';
import { warningsFor, type PlaneSummary } from './summary';
import { vesselCells } from './vessel-cells';

export interface Calibration {
  /**
   * With their views and starts corrected. Views describe the head as it lay in the mask frames, and
   * starts count from the first plane's first frame.
   */
  planes: TimedPlane[];
  summary: {
    /** True where no size is a measurement. */
    unscaled: boolean;
    /** 1 where the views show the same pattern of iodine, and about 0 where they are misaligned. */
    agreementBefore: number;
    agreementAfter: number;
    /** One for each later plane that could be compared with another. */
    planes: PlaneSummary[];
  };
  warnings: string[];
}

/**
 * Corrects each later plane's geometry and clock from the images. The first plane stays, except
 * with `assumeBiplane`, which finds its cranial angle too.
 */
export function calibratePlanes(
  planes: readonly MeasuredPlane[],
  options: CalibrationOptions,
): Calibration {
  const unscaled = options.assumeBiplane ?? false;
  if (planes.length < 2 || (unscaled && planes.length > 2)) {
    const wanted = unscaled ? 'one frontal and one lateral run' : 'at least two runs';
    throw new InputError(`Calibration needs ${wanted}, and was given ${planes.length}`);
  }
  planes.forEach(assertVessels);
  const placed = [...planes];
  const outcomes = new Map<number, PlaneSummary>();
  // Each plane that is confirmed becomes a partner for those that are not yet.
  const partners = [0];
  for (const partner of partners) {
    for (const at of planes.keys()) {
      if (partners.includes(at) || !areApart(placed[partner], placed[at])) continue;
      const { views, startS, summary } = calibratePair(placed[partner], placed[at], options);
      placed[partner] = { ...placed[partner], view: views[0] };
      placed[at] = { ...placed[at], view: views[1], startS };
      outcomes.set(at, summary);
      if (summary.confirmed) partners.push(at);
    }
  }
  if (outcomes.size === 0) {
    throw new InputError(
      `${planes[0].name} and ${planes[1].name} look along nearly the same line; choose runs from different directions`,
    );
  }
  if (partners.length > 2) {
    reconcile(partners.map((at) => placed[at])).forEach((view, order) => {
      placed[partners[order]] = { ...placed[partners[order]], view };
    });
  }
  const [agreementBefore, agreementAfter] = [planes, placed].map((each) =>
    round(meanAgreement(each), 2),
  );
  const summaries = [...planes.keys()].flatMap((at) => outcomes.get(at) ?? []);
  const unpaired = planes
    .filter((_, at) => at > 0 && !outcomes.has(at))
    .map(
      ({ name }) => `${name} has no partner from another direction, so its geometry is unchecked.`,
    );
  return {
    planes: planes.map(({ name, subtracted, lines }, at) => ({
      name,
      subtracted,
      lines,
      view: placed[at].view,
      startS: placed[at].startS - placed[0].startS,
    })),
    summary: { unscaled, agreementBefore, agreementAfter, planes: summaries },
    warnings: [...warningsFor(summaries, unscaled), ...unpaired],
  };
}

export const measurePlane = (plane: TimedPlane): MeasuredPlane => ({
  ...plane,
  cells: vesselCells(plane),
});

function assertVessels({ name, cells, subtracted }: MeasuredPlane): void {
  if (cells.iodine.some((mass) => mass > subtracted.noise)) return;
  throw new InputError(`${name}: no vessels were found; check that it holds contrast`);
}
