import { z } from 'zod';
import { VESSEL_ROLES } from '../../trace';
import { SURE } from '../../vessel';

const vectorSchema = z.tuple([z.number(), z.number(), z.number()]).readonly();

const vesselSchema = z.object({
  role: z.enum(VESSEL_ROLES),
  /** From 1 within its role, the surest first. */
  number: z.int().positive(),
  /** Indices into the tree, along the flow: an artery from its fork, a vein to its outlet. */
  nodes: z.array(z.int()),
  /** Whether it also supplies something beyond the nidus. A feeder may; its nodes stop at the nidus. */
  goesOn: z.boolean(),
  /** Just outside the nidus, where it is measured. */
  position: vectorSchema,
  diameterMm: z.number(),
  arrivalS: z.number().nullable(),
  /** That it is a true vessel and has this role. */
  confidence: z.number(),
  /** The user gave it this role. */
  isStated: z.literal(true).optional(),
});

const malformationSchema = z.object({
  centre: vectorSchema,
  /** At right angles, the longest first. */
  diametersMm: vectorSchema,
  /** Of the whole region, with the tissue between its channels. */
  volumeMm3: z.number(),
  /** `marks` where the contrast shows no region there: the size is then only that of the circles. */
  sizedBy: z.enum(['outlines', 'contrast', 'marks']),
  vessels: z.array(vesselSchema),
  /** How long after the inlet, and after the first feeder, the first vein fills. */
  veinDelayS: z.object({ afterInlet: z.number().nullable(), afterFeeders: z.number().nullable() }),
  /** As the user has answered, for the grade. */
  isEloquent: z.boolean().optional(),
  drainsDeep: z.boolean().optional(),
  /** One sentence each, to be shown with the figures. */
  warnings: z.array(z.string()),
});

/** What the nidus marks give: the figures, or why there are none. */
export const markedMalformationSchema = z.union([
  malformationSchema,
  z.object({ refused: z.string() }),
]);

export type MalformationVessel = z.infer<typeof vesselSchema>;
export type VesselRole = MalformationVessel['role'];
export type Malformation = z.infer<typeof malformationSchema>;
export type MarkedMalformation = z.infer<typeof markedMalformationSchema>;

export const isDoubtful = ({ confidence }: Pick<MalformationVessel, 'confidence'>): boolean =>
  confidence < SURE;
