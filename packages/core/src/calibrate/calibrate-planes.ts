import { InputError } from '../basics';
import { round } from '../numerics';
import type { TimedPlane } from '../reconstruct';
import { calibratePair, type CalibrationOptions, type MeasuredPlane } from './calibrate-pair';
import type { TimedCells } from './cells';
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
  planes: readonly TimedPlane[],
  options: CalibrationOptions & {
    /** Each plane's `vesselCells`, where they are already made. */
    cells?: readonly TimedCells[];
  },
): Calibration {
  const unscaled = options.assumeBiplane ?? false;
  if (planes.length < 2 || (unscaled && planes.length > 2)) {
    const wanted = unscaled ? 'one frontal and one lateral run' : 'at least two runs';
    throw new InputError(`Calibration needs ${wanted}, and was given ${planes.length}`);
  }
  const measured = planes.map((plane, at) => measure(plane, options.cells?.[at]));
  const placed = [...measured];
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
  const [agreementBefore, agreementAfter] = [measured, placed].map((each) =>
    round(meanAgreement(each), 2),
  );
  const summaries = [...planes.keys()].flatMap((at) => outcomes.get(at) ?? []);
  const unpaired = planes
    .filter((_, at) => at > 0 && !outcomes.has(at))
    .map(
      ({ name }) => `${name} has no partner from another direction, so its geometry is unchecked.`,
    );
  return {
    planes: planes.map((plane, at) => ({
      ...plane,
      view: placed[at].view,
      startS: placed[at].startS - placed[0].startS,
    })),
    summary: { unscaled, agreementBefore, agreementAfter, planes: summaries },
    warnings: [...warningsFor(summaries, unscaled), ...unpaired],
  };
}

function measure(plane: TimedPlane, cells = vesselCells(plane)): MeasuredPlane {
  if (cells.iodine.some((mass) => mass > plane.subtracted.noise)) return { ...plane, cells };
  throw new InputError(`${plane.name}: no vessels were found; check that it holds contrast`);
}
