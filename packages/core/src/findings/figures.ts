import type { Pixel, Vec3 } from '../geometry';
import type { Site } from '../vessel';

export interface Code {
  value: string;
  scheme: string;
  meaning: string;
}

/** By UCUM code: how each unit is written, and whether it rests on the geometry's scale. */
export const UNITS = {
  mm: { text: 'mm', isSize: true },
  mm2: { text: 'mm2', isSize: true },
  mm3: { text: 'mm3', isSize: true },
  mL: { text: 'mL', isSize: true },
  'mm/s': { text: 'mm/s', isSize: true },
  s: { text: 's', isSize: false },
  deg: { text: 'degrees', isSize: false },
  '%': { text: '%', isSize: false },
  /** A count or a ratio. */
  '1': { text: '', isSize: false },
  '{score}': { text: '', isSize: false },
  "[arb'U]": { text: 'arbitrary units', isSize: false },
} as const;
export type Unit = keyof typeof UNITS;

export interface Figure {
  name: string;
  value: number;
  unit: Unit;
  /** What DICOM calls it. Without one, the report makes a private code of the name. */
  code?: Code;
  interval95?: readonly [low: number, high: number];
  /** Where it was measured: a point, or a line through several. */
  points?: readonly Vec3[];
  /** Its scale is a catheter's or its own run's, so it stays in mm whatever the tree's scale. */
  hasOwnScale?: true;
  /** Where it was measured on a run. `frame` counts from 0, and pixels have their centres at integers. */
  onImage?: { runId: string; frame: number; pixels: readonly Pixel[] };
}

export interface FindingGroup {
  title: string;
  /** The vessel that it is about. */
  site?: Site;
  figures: readonly Figure[];
  /** Sentences: how the figures are defined, or what has no number. */
  notes?: readonly string[];
}
