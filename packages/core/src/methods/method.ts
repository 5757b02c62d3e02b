import type { Pool } from '../basics';
import type { Calibration, CalibrationOptions } from '../calibrate';
import type { Catalogue } from '../catalogue';
import type { Ball, ResolvedGeometry, View } from '../geometry';
import type { FloatImage } from '../image';
import type { Volume } from '../projector';
import type { Run, RunDescription, SubtractedRun } from '../run';
import type { Annotation } from '../trace';
import type { ModelPlane, VesselModel } from '../vessel';
import type { FLOW_TASKS } from './flow';
import type { LikelihoodSettings } from './likelihood';

/** A way from images to vessels. Only these traits, and never its name, decide what else is done. */
export interface Method {
  /** In `--method`, the report and every saved object. */
  name: string;
  label: string;
  summary: string;
  /** Subtracted planes from fixed directions, or each frame with its bone, which suits a roll. */
  reads: 'planes' | 'frames';
  gives: 'tree' | 'volume';
  /** It takes exactly two runs. */
  needsPair?: true;
  /** It finds nothing without the case's scan. */
  needsScan?: true;
  /** It takes the user's lines for all there is, and trusts them where the images cannot be aligned. */
  followsUser?: true;
  /** It reads the `LikelihoodSettings`. */
  hasConstraints?: true;
  /** `auto` takes the last method that suits the runs. */
  suits?(runs: readonly PlacedRun[]): boolean;
  /** Why it can find no depth in these runs; null if it can. */
  obstacle(runs: readonly PlacedRun[]): string | null;
  /** Loads its code when it is called, so that a panel can list the methods without it. */
  find(evidence: Evidence): Promise<Found>;
}

/** A run with all that its header and the user's entries say. */
export interface PlacedRun {
  description: RunDescription;
  geometry: ResolvedGeometry;
  view: View;
  /** When its first frame was taken, on the acquisition's clock. */
  startS: number;
}

export interface LoadedRun extends PlacedRun {
  /** Each part is made when it is first read. */
  analysis: { readonly run: Run; readonly subtracted: SubtractedRun; readonly peak: FloatImage };
}

export type Progress = (share: number) => Promise<void>;

/** What the pipeline offers a method. A stage runs when it is first asked for, and once. */
export interface Evidence extends CalibrationOptions {
  runs: readonly LoadedRun[];
  annotation: Annotation;
  settings: LikelihoodSettings;
  helper?: Pool<typeof FLOW_TASKS>;
  catalogue(): Promise<Catalogue>;
  /** The runs subtracted, traced and aligned. */
  calibrated(): Promise<Calibration['planes']>;
  /** Where the user has limited the work to. */
  focus(): Promise<Ball | null>;
  /** Shows the tree in small copies of a timed pair, if anyone is watching. */
  preview(): Promise<void>;
  /** For when the method begins a long step that leaves a helper free. */
  readTissueMeanwhile(): void;
  /** Times a part of the method's own work. It is cancelled where it reports its progress. */
  step: <Result>(
    name: 'subtracting' | 'matching',
    work: (progress: Progress) => Result | Promise<Result>,
  ) => Promise<Result>;
}

export interface Found {
  vessels: Omit<VesselModel, 'planes'> | Volume;
  warnings: string[];
  /** From a method that reads frames, which aligns them and judges its own fit. */
  frames?: {
    planes: ModelPlane[];
    byRun: { views: View[]; explained: number }[];
    /** The user chose one tube. */
    isPartial: boolean;
    /** False for what may be a catheter, which has no name. */
    isAnatomy: boolean;
  };
}
