import { isInputError } from '../basics';
import {
  calibratePlanes,
  type Calibration,
  type CalibrationOptions,
  type TimedCells,
} from '../calibrate';
import type { Catalogue } from '../catalogue';
import type { Ball } from '../geometry';
import {
  reconstructCatalogue,
  reconstructFlow,
  reconstructLikelihood,
  reconstructStatic,
  type ReconstructionSettings,
  type TimedPlane,
  type Volume,
} from '../reconstruct';
import type { VesselModel } from '../tree';
import type { Helper } from './helper';
import type { Progress, Steps } from './job';

export interface MethodResult {
  /** The planes as the method used them, and what was corrected; null if nothing was. */
  planes: readonly TimedPlane[];
  calibration: Calibration['summary'] | null;
  /** A tree, or from a method that stops there, a volume. */
  vessels: Omit<VesselModel, 'planes'> | Volume;
  warnings: string[];
}

export interface MethodOptions extends CalibrationOptions {
  cells: readonly TimedCells[];
  catalogue: Catalogue;
  helper?: Helper;
  /** Where the user has limited the work to, given the planes once they are calibrated. */
  focusIn(planes: readonly TimedPlane[]): Ball | null;
}

type Method = (
  planes: readonly TimedPlane[],
  options: MethodOptions,
  settings: ReconstructionSettings,
  steps: Steps,
) => Promise<MethodResult>;

export function sharesBolus(
  planes: readonly TimedPlane[],
  { simultaneous }: CalibrationOptions,
): boolean {
  return (
    simultaneous &&
    planes.length === 2 &&
    planes.every(({ subtracted }) => subtracted.hasBolus && subtracted.timesS)
  );
}

/** The catalogue was seen to help with two views. With more, it is used only when asked for. */
async function withoutTiming(
  planes: readonly TimedPlane[],
  { catalogue, assumeBiplane: unscaled }: MethodOptions,
  isAsked: boolean,
  onProgress: Progress,
): ReturnType<typeof reconstructStatic> {
  if (planes.length > 2 && !isAsked) return reconstructStatic(planes, { onProgress });
  const { tree, warnings, matches } = await reconstructCatalogue(planes, catalogue, {
    onProgress,
    unscaled,
  });
  const unused = "The vessels do not fit a brain's arteries, so the catalogue was not used.";
  return { tree, warnings: [...warnings, ...(isAsked && !matches ? [unused] : [])] };
}

/** The catalogue method is this one with the timing ignored. */
const flow: Method = async (stated, options, { method }, steps) => {
  const ignoresTime = method === 'catalogue';
  const { planes, summary, warnings } = await steps.once('calibrating', () =>
    calibratePlanes(stated, options),
  );
  return steps.once('matching', async (onProgress) => {
    const { warnings: ofMethod, ...vessels } =
      !ignoresTime && sharesBolus(planes, options)
        ? await reconstructFlow([planes[0], planes[1]], {
            onProgress,
            helper: options.helper,
            focus: options.focusIn(planes),
          })
        : { regions: [], ...(await withoutTiming(planes, options, ignoresTime, onProgress)) };

    return { planes, calibration: summary, vessels, warnings: [...warnings, ...ofMethod] };
  });
};

/** The user's lines may be right where the images mislead, so with them a refusal is only a warning. */
function calibrateIfPossible(
  stated: readonly TimedPlane[],
  options: MethodOptions,
): Omit<Calibration, 'summary'> & { summary: Calibration['summary'] | null } {
  try {
    return calibratePlanes(stated, options);
  } catch (error) {
    const isTraced = stated.some(({ lines }) => lines.some(({ origin }) => origin !== 'detected'));
    if (!isInputError(error) || options.assumeBiplane || !isTraced) throw error;
    return {
      planes: [...stated],
      summary: null,
      warnings: [`${error.message}. The stated geometry is used unchecked.`],
    };
  }
}

const likelihood: Method = async (stated, options, settings, steps) => {
  const { planes, summary, warnings } = await steps.once('calibrating', () =>
    calibrateIfPossible(stated, options),
  );
  const result = await steps.once('matching', () =>
    reconstructLikelihood([planes[0], planes[1]], settings, { simultaneous: options.simultaneous }),
  );
  return {
    planes,
    calibration: summary,
    vessels: result.volume,
    warnings: [...warnings, ...result.warnings],
  };
};

/** Those that work on subtracted planes. `nearby` has a way of its own through the pipeline. */
export const METHODS = { flow, likelihood, catalogue: flow };
