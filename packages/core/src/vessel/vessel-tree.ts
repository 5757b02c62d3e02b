import type { Vec3 } from '../geometry';
import type { Linked, Station, VesselGraph } from './graph';
import type { Naming } from './naming';

/** The type column of an SWC file. */
export const VESSEL_TYPE = {
  unknown: 0,
  ica: 1,
  aca: 2,
  mca: 3,
  pca: 4,
  vein: 5,
  vertebrobasilar: 6,
  externalCarotid: 7,
} as const;

export interface VesselPoint extends Station {
  type: number;
  /** When the bolus reaches half of its peak here. */
  arrivalS: number | null;
  /** 0 to 1. */
  confidence: number;
  /** From nearby views: the unit direction in which they look, and the standard deviation along it. */
  depth?: { sdMm: number; direction: Vec3 };
  /** From nearby views too. */
  radiusSdMm?: number;
  /** Set within one of the model's `nonTubes`, where the radius is not a measurement. */
  isNotTube?: true;
  /** Absent where the vessel is unknown. */
  naming?: Naming;
}

export type VesselNode = VesselPoint & Linked;
export type VesselTree = VesselGraph<VesselPoint>;
