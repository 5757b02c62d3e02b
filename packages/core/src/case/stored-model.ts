import { z } from 'zod';
import { HARMONICS } from '../math';
import { namingSchema, type VesselModel } from '../vessel';

const vectorSchema = z.tuple([z.number(), z.number(), z.number()]).readonly();
const curveSchema = z.array(vectorSchema);
const shareSchema = z.number().min(0).max(1);

const nodeSchema = z.object({
  position: vectorSchema,
  radiusMm: z.number().positive(),
  parent: z.int().min(-1),
  type: z.int(),
  arrivalS: z.number().nullable(),
  confidence: shareSchema,
  linkChance: shareSchema.optional(),
  depth: z.object({ sdMm: z.number().min(0), direction: vectorSchema }).optional(),
  radiusSdMm: z.number().min(0).optional(),
  isNotTube: z.literal(true).optional(),
  naming: namingSchema.optional(),
});

const regionSchema = z.object({
  centre: vectorSchema,
  axes: z.tuple([vectorSchema, vectorSchema, vectorSchema]).readonly(),
  halfLengthsMm: vectorSchema,
  form: z
    .object({
      logRadii: z.array(z.number()).length(HARMONICS),
      base: z.object({ normal: vectorSchema, belowMm: z.number().positive() }).optional(),
    })
    .optional(),
  filledShare: shareSchema,
  arrivalS: z.number().nullable(),
});

const viewSchema = z.object({
  rows: z.int().positive(),
  columns: z.int().positive(),
  source: vectorSchema,
  beam: vectorSchema,
  right: vectorSchema,
  down: vectorSchema,
  sourceToDetectorMm: z.number().positive(),
  pixelSpacingMm: z.tuple([z.number().positive(), z.number().positive()]).readonly(),
});

export const modelSchema: z.ZodType<VesselModel> = z.object({
  tree: z.object({
    nodes: z
      .array(nodeSchema)
      .min(1)
      .refine((nodes) => nodes.every(({ parent }, at) => parent < at), 'parents must come first'),
  }),
  regions: z.array(regionSchema),
  planes: z
    .array(
      z.object({
        runId: z.string(),
        view: viewSchema,
        startS: z.number(),
        frame: z.int().min(0).optional(),
      }),
    )
    .min(1),
  rolls: z.array(z.object({ runId: z.string(), views: z.array(viewSchema) })).optional(),
  nonTubes: z.array(z.object({ edges: z.tuple([curveSchema, curveSchema]).readonly() })).optional(),
  alternatives: z.array(z.object({ course: curveSchema.min(2), chance: shareSchema })).optional(),
  offScan: z.array(curveSchema).optional(),
});

/** A tenth of a micrometre or a millisecond, which halves the size of a saved case. */
const PER_UNIT = 10_000;

/** What is computed from a model must not change when it is saved and opened, so it is rounded first. */
export function toStored(model: VesselModel): VesselModel {
  const { tree, alternatives, offScan } = model;
  const text = JSON.stringify({ tree, alternatives, offScan }, (_key, value: unknown) =>
    typeof value === 'number' ? Math.round(PER_UNIT * value) / PER_UNIT : value,
  );
  return {
    ...model,
    ...(JSON.parse(text) as Pick<VesselModel, 'tree' | 'alternatives' | 'offScan'>),
  };
}
