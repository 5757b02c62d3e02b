import { z } from 'zod';
import type { Vec3 } from '../../geometry';
import { round } from '../../math';
import { pixelSchema } from '../../trace';
import type { Estimate } from './estimate';
import { positionSchema, STENOSIS_RULES } from './requests';
import {
  ANEURYSM_FIGURES,
  FURTHER_ANEURYSM_FIGURES,
  SCALES,
  type Aneurysm,
  type AneurysmFigure,
  type Scale,
} from './results';

const commonSchema = z.object({
  position: positionSchema,
  /** The artery that it lies in or sits on, where that has a name. */
  vessel: z.string().optional(),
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

export const stenosisFindingSchema = commonSchema.extend({
  ...each(OF_STENOSIS, () => z.number()),
  interval95: z.object(each(OF_STENOSIS, () => interval)),
  /** The healthy places on both sides, between which the segment can be measured again. */
  from: positionSchema,
  to: positionSchema,
});

export const aneurysmFindingSchema = commonSchema.extend({
  ...each(ANEURYSM_FIGURES, () => z.number()),
  ...each(FURTHER_ANEURYSM_FIGURES, () => z.number().optional()),
  interval95: z.object({
    ...each(ANEURYSM_FIGURES, () => interval),
    ...each(FURTHER_ANEURYSM_FIGURES, () => interval.optional()),
  }),
});

/** What the user measured. */
export const measuredFindingSchema = z.object({
  id: z.int(),
  kind: z.enum(['segment', 'aneurysm', 'plane']),
  /** Set for a click on each wall. */
  isWidth: z.literal(true).optional(),
  scale: z.enum(SCALES).optional(),
  rule: z.enum(STENOSIS_RULES).optional(),
  position: positionSchema.optional(),
  /** On one plane: the frame, counted from 0, the walls at the narrowest, and the vessel's middle. */
  onImage: z
    .object({
      runId: z.string(),
      frame: z.int(),
      across: z.array(pixelSchema),
      along: z.array(pixelSchema),
    })
    .optional(),
  figures: z.record(z.string(), z.number()),
  interval95: z.record(z.string(), interval),
  notes: z.array(z.string()),
});

export type MeasuredFinding = z.infer<typeof measuredFindingSchema>;
export type StenosisFinding = z.infer<typeof stenosisFindingSchema>;
export type AneurysmFinding = z.infer<typeof aneurysmFindingSchema>;

/** A thousandth is finer than any of the figures. */
const rounded = (value: number): number => round(value, 3);

export const roundedPoint = ([x, y, z]: Vec3): Vec3 => [rounded(x), rounded(y), rounded(z)];

/** As report.json has them: plain numbers, with their intervals apart. */
export function split<Figure extends string>(
  estimates: Record<Figure, Estimate>,
): { figures: Record<Figure, number>; interval95: Record<Figure, Estimate['interval95']> } {
  const names = Object.keys(estimates) as Figure[];
  return {
    figures: each(names, (name) => rounded(estimates[name].value)),
    interval95: each(names, (name): Estimate['interval95'] => {
      const [low, high] = estimates[name].interval95;
      return [rounded(low), rounded(high)];
    }),
  };
}

export function toFinding<Figure extends string>(
  { position, isShapeAssumed, scale }: { position: Vec3; isShapeAssumed: boolean; scale: Scale },
  estimates: Record<Figure, Estimate>,
): Finding<Figure> {
  const { figures, interval95 } = split(estimates);
  return {
    position: roundedPoint(position),
    ...figures,
    interval95,
    isShapeAssumed,
    ...(scale === 'unscaled' && { unscaled: true as const }),
  };
}

export const estimatesOf = (aneurysm: Aneurysm): Record<AneurysmFigure, Estimate> => ({
  ...each(ANEURYSM_FIGURES, (name) => aneurysm[name]),
  ...Object.fromEntries(
    FURTHER_ANEURYSM_FIGURES.filter((name) => aneurysm[name]).map((name) => [name, aneurysm[name]]),
  ),
});

export function toAneurysmFinding(aneurysm: Aneurysm): AneurysmFinding {
  return toFinding(aneurysm, estimatesOf(aneurysm));
}
