import type { Case } from '../case';
import {
  isTime,
  PERFUSION_QUANTITIES,
  perfusionIn,
  perfusionOf,
  type Disc,
  type PerfusionQuantity,
  type SubtractedRun,
} from '../run';
import type { Code, Figure } from './figures';

export const PERFUSION_NOTE =
  'Perfusion is a projection through all the tissue on each ray. Flow and volume are relative to the median of the stained tissue.';

const dicom = (value: string, meaning: string): Code => ({ value, scheme: 'DCM', meaning });

export const PERFUSION_CODES: Record<PerfusionQuantity, Code> = {
  flow: dicom('126397', 'Relative Regional Blood Flow'),
  volume: dicom('126398', 'Relative Regional Blood Volume'),
  transitS: dicom('113052', 'Mean Transit Time'),
  tmaxS: dicom('113084', 'Tmax'),
};

/** The region that the user has made a run's arterial input. */
export function inputIn({ annotation }: Pick<Case, 'annotation'>, runId: string): Disc | undefined {
  const regions = annotation.views.find((view) => view.runId === runId)?.regions;
  const input = regions?.find(({ isInput }) => isInput);
  return input && { centre: input.centre, radiusPx: input.radiusPx };
}

/** None where the disc holds no stained tissue. */
export function perfusionFigures(
  run: SubtractedRun,
  input: Disc | undefined,
  disc: Disc,
): Figure[] {
  const perfusion = perfusionOf(run, input);
  const figures = perfusion && perfusionIn(perfusion, disc);
  return PERFUSION_QUANTITIES.flatMap((quantity): Figure[] => {
    const [value, code] = [figures?.[quantity] ?? null, PERFUSION_CODES[quantity]];
    const name = `${code.meaning} (tissue)`;
    return value === null ? [] : [{ name, value, unit: isTime(quantity) ? 's' : '1', code }];
  });
}
