import { clamp, type FloatImage } from '../image';
import { percentile } from '../math';
import { blackPicture, type Picture, type Rgb } from '../projector';
import { phaseImages, PHASES, tissueOf, type Phase, type SubtractedRun } from '../run';

const PAPER = 235;
export const PHASE_COLOURS: Record<Phase, Rgb> = {
  arterial: [255, 60, 30],
  capillary: [30, 130, 50],
  venous: [30, 110, 255],
};

export const fullOf = ({ values }: FloatImage): number => percentile(values, 0.995);

/** Dark vessels on white, as a subtraction is read. */
export function peakPicture(peak: FloatImage, full = fullOf(peak)): Picture {
  const picture = blackPicture(peak);
  peak.values.forEach((value, at) =>
    picture.rgb.fill(PAPER * (1 - Math.sqrt(clamp(value / full || 0, 0, 1))), 3 * at, 3 * at + 3),
  );
  return picture;
}

/** Each phase that the run reaches, and then all of them in colour. */
export function phasePictures(run: SubtractedRun): Partial<Record<Phase | 'composite', Picture>> {
  const [{ rows, columns }, images] = [tissueOf(run), phaseImages(run)];
  const reached = PHASES.flatMap((phase) =>
    images[phase] ? { phase, values: images[phase] } : [],
  );
  const composite = blackPicture({ rows, columns });
  composite.rgb.forEach((_, at) => {
    let level = 0;
    for (const { phase, values } of reached)
      level += PHASE_COLOURS[phase][at % 3] * values[Math.floor(at / 3)];
    composite.rgb[at] = Math.min(255, level);
  });
  const pictures = reached.map(({ phase, values }): [Phase, Picture] => [
    phase,
    peakPicture({ rows, columns, values: values.map((share) => share ** 2) }, 1),
  ]);
  return { ...Object.fromEntries(pictures), ...(reached.length > 1 && { composite }) };
}
