import { z } from 'zod';
import type { Vec3 } from '../geometry';
import type { Estimate } from './estimate';
import { positionSchema } from './requests';
import type { Scale } from './results';

const commonSchema = z.object({
  position: positionSchema,
  isShapeAssumed: z.boolean(),
  /** Set where the geometry was assumed, so that no size is a measurement. */
  unscaled: z.literal(true).optional(),
});

type Finding<Figure extends string> = z.infer<typeof commonSchema> &
  Record<Figure, number> & { interval95: Record<Figure, Estimate['interval95']> };

const interval = z.tuple([z.number(), z.number()]);

function each<Figure extends string, Value>(
  figures: readonly Figure[],
  valueOf: (figure: Figure) => Value,
): Record<Figure, Value> {
  return Object.fromEntries(figures.map((name) => [name, valueOf(name)])) as Record<Figure, Value>;
}

const OF_STENOSIS = [
  'minimalDiameterMm',
  'referenceDiameterMm',
  'diameterStenosisPercent',
  'areaStenosisPercent',
  'lengthMm',
  'majorAxisMm',
  'minorAxisMm',
] as const;

const OF_ANEURYSM = [
  'heightMm',
  'widthMm',
  'neckMm',
  'maximalDiameterMm',
  'volumeMm3',
  'domeToNeck',
] as const;

export const stenosisFindingSchema = commonSchema.extend({
  ...each(OF_STENOSIS, () => z.number()),
  interval95: z.object(each(OF_STENOSIS, () => interval)),
  /** The healthy places on both sides, between which the segment can be measured again. */
  from: positionSchema,
  to: positionSchema,
});

export const aneurysmFindingSchema = commonSchema.extend({
  ...each(OF_ANEURYSM, () => z.number()),
  interval95: z.object(each(OF_ANEURYSM, () => interval)),
});

export type StenosisFinding = z.infer<typeof stenosisFindingSchema>;
export type AneurysmFinding = z.infer<typeof aneurysmFindingSchema>;

/** A thousandth is finer than any of the figures. */
const rounded = (value: number): number => Number(value.toFixed(3));

/** As report.json has it: plain numbers, with their intervals apart. */
export function toFinding<Figure extends string>(
  { position, isShapeAssumed, scale }: { position: Vec3; isShapeAssumed: boolean; scale: Scale },
  estimates: Record<Figure, Estimate>,
): Finding<Figure> {
  const figures = Object.keys(estimates) as Figure[];
  return {
    position: [rounded(position[0]), rounded(position[1]), rounded(position[2])],
    ...each(figures, (figure) => rounded(estimates[figure].value)),
    interval95: each(figures, (figure): Estimate['interval95'] => {
      const [low, high] = estimates[figure].interval95;
      return [rounded(low), rounded(high)];
    }),
    isShapeAssumed,
    ...(scale === 'unscaled' && { unscaled: true }),
  };
}
