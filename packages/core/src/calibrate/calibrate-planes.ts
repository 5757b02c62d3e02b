import { InputError } from '../basics';
import { separationDeg } from '../geometry';
import type { TimedPlane } from '../reconstruct';
import { calibratePair, type CalibrationOptions, type MeasuredPlane } from './calibrate-pair';
import { warningsFor, type PlaneSummary } from './summary';
import { vesselCells } from './vessel-cells';

export interface Calibration {
  /** With their views and starts corrected. Views describe the head as it lay in the mask frames. */
  planes: TimedPlane[];
  summary: {
    /** True where no size is a measurement. */
    unscaled: boolean;
    /** One for each later plane that could be compared with another. */
    planes: PlaneSummary[];
  };
  warnings: string[];
}

/** Closer beams have no epipolar planes to speak of. */
const LEAST_SEPARATION_DEG = 5;

/**
 * Corrects each later plane's geometry and clock from the images. The first plane stays, except
 * with `assumeBiplane`, which finds its cranial angle too.
 */
export function calibratePlanes(
  planes: readonly TimedPlane[],
  options: CalibrationOptions,
): Calibration {
  const unscaled = options.assumeBiplane ?? false;
  if (planes.length < 2 || (unscaled && planes.length > 2)) {
    const wanted = unscaled ? 'one frontal and one lateral run' : 'at least two runs';
    throw new InputError(`Calibration needs ${wanted}, and was given ${planes.length}`);
  }
  const placed = planes.map(measure);
  const outcomes = new Map<number, PlaneSummary>();
  // Each plane that is confirmed becomes a partner for those that are not yet.
  const partners = [0];
  for (const partner of partners) {
    for (const at of planes.keys()) {
      const apartDeg = separationDeg(placed[partner].view, placed[at].view);
      if (partners.includes(at) || apartDeg < LEAST_SEPARATION_DEG) continue;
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
      startS: placed[at].startS,
    })),
    summary: { unscaled, planes: summaries },
    warnings: [...warningsFor(summaries, unscaled), ...unpaired],
  };
}

function measure(plane: TimedPlane): MeasuredPlane {
  const cells = vesselCells(plane);
  if (cells.iodine.some((mass) => mass > 0)) return { ...plane, cells };
  throw new InputError(`${plane.name}: no vessels were found; check that it holds contrast`);
}
