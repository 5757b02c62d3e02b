import type { Vec3 } from '../geometry';

export type VesselRole = 'feeder' | 'drainingVein' | 'inPassage';

export interface MalformationVessel {
  role: VesselRole;
  /** Indices into the tree, along the flow: an artery from its fork, a vein to its outlet. */
  nodes: number[];
  /** Whether it also supplies something beyond the nidus. A feeder may; its nodes stop at the nidus. */
  goesOn: boolean;
  /** Just outside the nidus. */
  diameterMm: number;
  arrivalS: number | null;
  /** The chance that it is a true vessel and has this role. Under `SURE`, it is doubtful. */
  confidence: number;
}

export interface Malformation {
  centre: Vec3;
  /** At right angles, the longest first. */
  diametersMm: [number, number, number];
  /** Of the whole region, with the tissue between its channels. */
  volumeMm3: number;
  /** `marks` where the contrast shows no region there: the size is then only that of the circles. */
  sizedBy: 'contrast' | 'marks';
  /** Feeders, veins, then vessels in passage; of each, the surest first. */
  vessels: MalformationVessel[];
  /** How long after the inlet, and after the first feeder, the first vein fills. */
  veinDelayS: { afterInlet: number | null; afterFeeders: number | null };
  /** One sentence each, to be shown with the figures. */
  warnings: string[];
}
