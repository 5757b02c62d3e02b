import { z } from 'zod';
import { comparisonSchema } from '../analysis/comparison';
import { enteredGeometrySchema, motionSchema } from '../geometry';
import { measurementSchema } from '../analysis/lumen';
import { strokeSchema } from '../analysis/stroke';
import { reconstructionSettingsSchema } from '../methods';
import { arrivalSettingsSchema, subtractionSettingsSchema } from '../run';
import { annotationSchema } from '../trace';
import { injectionSchema } from '../vessel';
import { modelSchema } from './stored-model';
import { reportSchema } from './report';

export const CASE_VERSION = 2;

const caseViewSchema = z.object({
  /** The run's SOP Instance UID. */
  runId: z.string().min(1),
  /** When its first frame was taken, on the acquisition's clock. */
  startS: z.number(),
  geometry: enteredGeometrySchema,
  subtraction: subtractionSettingsSchema,
});

const resultSchema = z.object({
  settings: reconstructionSettingsSchema,
  report: reportSchema,
  /** As it was reconstructed. What is shown and saved is this with the annotation's corrections. */
  model: modelSchema.optional(),
  /** The SOP Instance UID of a saved volume that has no model to be made from again. */
  volumeUid: z.string().optional(),
  /** Set once the work has been edited since this result was computed. */
  outdated: z.literal(true).optional(),
});

/** The runs of one injection, one roll, or one set of stills. */
const acquisitionSchema = z.object({
  /** `simultaneous`: one injection on one clock. `separate`: the runs' clocks are unrelated. */
  timing: z.enum(['simultaneous', 'separate']),
  views: z.array(caseViewSchema).min(1),
  /** Set where the user says that the views, which lack geometry, are a frontal and then a lateral. */
  assumedLateralFaces: z.enum(['left', 'right']).optional(),
  comparison: comparisonSchema.optional(),
  /** Set where the user says which artery was injected. */
  injection: injectionSchema.optional(),
  /** From the first acquisition's frame to this one's, once that has been found. */
  pose: motionSchema.optional(),
  result: resultSchema.optional(),
});

/** A CTA, MRA or 3DRA of the patient. The UIDs are empty for one that is no DICOM series. */
const scanSchema = z.object({
  studyUid: z.string(),
  seriesUid: z.string(),
  /** The user's pose, from the runs' frame to the scan's. Unless it is kept, it is where the fit starts. */
  byHand: z.object({ toScan: motionSchema, isKept: z.boolean() }).optional(),
});

/** What the user has made of the study as a whole. */
const studySchema = z.object({
  /** The earlier injection that this one is compared with: its study, and its first run. */
  earlier: z.object({ studyUid: z.string(), runId: z.string() }).optional(),
  /** For each of that one's aneurysms. */
  raymondRoy: z.array(z.enum(['I', 'II', 'III']).nullable()).optional(),
  /** Only the study's first injection has these: the report once it is edited, and its pictures as base64 JPEG. */
  reportText: z.string().optional(),
  keyImages: z.array(z.object({ caption: z.string(), jpeg: z.base64() })).optional(),
});

/** All of the user's work on one set of runs, as it is saved. */
export const storedCaseSchema = z.object({
  version: z.literal(CASE_VERSION),
  studyUid: z.string().min(1),
  /** The SOP Instance UID of the save that this one follows. */
  previousSaveUid: z.string().nullable(),
  /** The version that users see: its place among the study's saves, from 1. */
  saveNumber: z.int().positive().optional(),
  /** Set where no person has seen it. A save from the viewer never has it. */
  isUnreviewed: z.literal(true).optional(),
  /** What its DICOM object referred to when it was written, in order: an anonymiser replaces those, and not these. */
  referencedUids: z.array(z.string()).optional(),
  /** The first is the lead, whose tree is shown. The others shape its sections. */
  acquisitions: z.array(acquisitionSchema).min(1),
  scan: scanSchema.optional(),
  arrival: arrivalSettingsSchema,
  annotation: annotationSchema,
  lumen: z.object({ measurements: z.array(measurementSchema) }).optional(),
  stroke: strokeSchema.optional(),
  study: studySchema.optional(),
  /** The kinds of object that were saved with it. */
  outputs: z.array(z.string()).optional(),
});

export type CaseView = z.infer<typeof caseViewSchema>;
export type Acquisition = z.infer<typeof acquisitionSchema>;
export type CaseResult = z.infer<typeof resultSchema>;
export type StoredCase = z.infer<typeof storedCaseSchema>;

/** A case that is open. The lead's result is held apart, since undo restores an acquisition and not its result. */
export interface Case extends StoredCase {
  result: CaseResult | null;
}
