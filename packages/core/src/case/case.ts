import { z } from 'zod';
import { comparisonSchema } from '../analysis/comparison';
import { enteredGeometrySchema } from '../geometry';
import { measurementSchema } from '../analysis/lumen';
import { reconstructionSettingsSchema } from '../methods';
import { arrivalSettingsSchema, subtractionSettingsSchema } from '../run';
import { annotationSchema } from '../trace';
import { modelSchema } from './stored-model';
import { reportSchema } from './report';

export const CASE_VERSION = 1;

const caseViewSchema = z.object({
  /** The run's SOP Instance UID. */
  runId: z.string().min(1),
  /** When its first frame was taken, on the acquisition's clock. */
  startS: z.number(),
  geometry: enteredGeometrySchema,
  subtraction: subtractionSettingsSchema,
});

const acquisitionSchema = z.object({
  /** `simultaneous`: one injection on one clock. `separate`: the runs' clocks are unrelated. */
  timing: z.enum(['simultaneous', 'separate']),
  views: z.array(caseViewSchema).min(1),
  /** Set where the user says that the views, which lack geometry, are a frontal and then a lateral. */
  assumedLateralFaces: z.enum(['left', 'right']).optional(),
  comparison: comparisonSchema.optional(),
});

const resultSchema = z.object({
  settings: reconstructionSettingsSchema,
  report: reportSchema,
  /** As it was reconstructed. What is shown and saved is this with the annotation's corrections. */
  model: modelSchema.optional(),
  /** Stands in for the case's own `outputs`, where that has none. */
  outputs: z.array(z.string()).optional(),
  /** The SOP Instance UID of a saved volume that has no model to be made from again. */
  volumeUid: z.string().optional(),
  /** Set once the work has been edited since this result was computed. */
  outdated: z.literal(true).optional(),
});

const lumenWorkSchema = z.object({
  measurements: z.array(measurementSchema),
  /** Another injection's views. They shape the sections, and take no part in the tree. */
  secondPair: z.array(caseViewSchema),
});

/** All of the user's work on one set of runs. */
export const caseSchema = z.object({
  version: z.literal(CASE_VERSION),
  studyUid: z.string().min(1),
  /** The SOP Instance UID of the save that this one follows. */
  previousSaveUid: z.string().nullable(),
  /** The version that users see: its place among the study's saves, from 1. */
  saveNumber: z.int().positive().optional(),
  /** What its DICOM object referred to when it was written, in order: an anonymiser replaces those, and not these. */
  referencedUids: z.array(z.string()).optional(),
  acquisitions: z.array(acquisitionSchema).min(1),
  arrival: arrivalSettingsSchema,
  annotation: annotationSchema,
  lumen: lumenWorkSchema.optional(),
  result: resultSchema.nullable(),
  /** The kinds of object that were saved with it. */
  outputs: z.array(z.string()).optional(),
});

export type CaseView = z.infer<typeof caseViewSchema>;
export type Acquisition = z.infer<typeof acquisitionSchema>;
export type LumenWork = z.infer<typeof lumenWorkSchema>;
export type CaseResult = z.infer<typeof resultSchema>;
export type Case = z.infer<typeof caseSchema>;
