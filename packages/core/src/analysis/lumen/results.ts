import type { CArmAngles, Pixel, Vec3 } from '../../geometry';
import type { Body } from '../../vessel';
import type { Estimate } from './estimate';
import type { StenosisRequest } from './requests';

/** What the millimetres rest on. `unscaled` sizes are no measurements, and `pixels` are not mm. */
export const SCALES = ['calibrated', 'unscaled', 'isocentre', 'catheter', 'pixels'] as const;
export type Scale = (typeof SCALES)[number];

/** A point on the plot of diameter along a vessel. */
export interface Gauge {
  /** From the upstream click, and below 0 before it. */
  distanceMm: number;
  /** In 3D, of the circle with the section's area. On one plane, the seen width. */
  diameterMm: Estimate;
  /** The standard deviation of the part of that error that other sections do not share. */
  noiseMm: number;
  /** False where vessels overlap or run along the beam, so that it leans on its neighbours. */
  isWellSeen: boolean;
}

export type WasidReference = 'marker' | 'proximal' | 'distal' | 'feeding' | 'petrous' | 'cervical';

/** A diameter outside the plot. */
export interface StandIn {
  taken: Extract<WasidReference, 'feeding' | 'petrous' | 'cervical'>;
  mm: number;
  sd: number;
}

/** All that a stenosis is read from. */
export interface DiameterPlot<Point extends Gauge = Gauge> {
  scale: Scale;
  /** From one click to the other. */
  lengthMm: Estimate;
  /** Along the flow. They go on beyond the clicks, where a reference may lie. */
  sections: Point[];
  /** The sections of the two clicks. The same one twice is a width. */
  clicked: readonly [first: number, last: number];
  /** Set where the request's line runs against the flow. */
  isReversed?: boolean;
  /** Where the artery has a name: the distance at which it starts, and what WASID may take in its place. */
  artery?: { originMm: number; standIn?: StandIn };
  /** Standard deviations that all sections share: of the walls' place, and of the scale. */
  sharedError: { diameterMm: number; scaleShare: number };
  warnings: string[];
}

export interface SectionEllipse {
  centre: Vec3;
  /** Unit vectors along the longer and the shorter axis. */
  directions: [major: Vec3, minor: Vec3];
  /** Whole lengths. */
  majorMm: Estimate;
  minorMm: Estimate;
}

export interface Section extends Gauge {
  ellipse: SectionEllipse;
  areaMm2: Estimate;
  /** Some view looks across it, and nothing overlaps it in any that does. */
  isClear: boolean;
  /** For each of the model's planes; null where it does not show this section. */
  seenWidthsMm: (Estimate | null)[];
  /** Under three directions do not fix an ellipse: it is then the roundest that fits the widths. */
  isShapeAssumed: boolean;
  /** At a fork, the other vessel's ellipse. */
  branch: SectionEllipse | null;
}

export interface Segment extends DiameterPlot<Section> {
  /** The model's plane on which both clicks were made, if they were. */
  clickedView?: number;
}

export interface PlaneSection extends Gauge {
  centre: Pixel;
  walls: [Pixel, Pixel];
}

export interface PlaneSegment extends DiameterPlot<PlaneSection> {
  /** The frame in which the vessel is fullest, counted from 0. */
  frame: number;
  /** No bolus shows which way the blood runs. */
  isFlowAssumed: boolean;
}

/** One view's pixels across a section, in order, and what the fit makes of them. */
export interface SectionProfile {
  /** Its place among the scene's views. */
  view: number;
  /** From the ellipse's centre. */
  offsetsMm: number[];
  measured: number[];
  fitted: number[];
}

export type Markers = NonNullable<StenosisRequest['markers']>;

export interface Stenosis {
  rule: StenosisRequest['rule'];
  /** By the rule. */
  percent: Estimate;
  /** The section that has lost most. In a vessel that tapers, a narrower one may lie further on. */
  section: number;
  gradedDiameterMm: Estimate;
  /** No healthy place was found on both sides, so the reference and the percentages mean nothing. */
  lacksReference: boolean;
  /** Interpolated between the markers; by NASCET the distal one's; by WASID what `wasid` says. */
  referenceDiameterMm: Estimate;
  wasid?: WasidReference;
  diameterStenosisPercent: Estimate;
  areaStenosisPercent: Estimate;
  /** Null in a healthy vessel. */
  lesion: { fromMm: number; toMm: number; lengthMm: Estimate } | null;
  markers: Markers;
  /** The interpolated reference at each section, for the plot. */
  referenceLineMm: number[];
  warnings: string[];
}

/**
 * The height runs from the neck's plane to the dome, and the width is the most across that
 * direction. `domeToNeck` is the width over the neck.
 */
export const ANEURYSM_FIGURES = [
  'heightMm',
  'widthMm',
  'neckMm',
  'maximalDiameterMm',
  'volumeMm3',
  'domeToNeck',
] as const;
export type AneurysmFigure = (typeof ANEURYSM_FIGURES)[number];

/** The height over the neck, and the parent's diameter on each side. A sac at a vessel's end lacks one, and an older report all. */
export const FURTHER_ANEURYSM_FIGURES = ['aspectRatio', 'parentBeforeMm', 'parentAfterMm'] as const;
type FurtherFigures = Partial<Record<(typeof FURTHER_ANEURYSM_FIGURES)[number], Estimate>>;

export interface Aneurysm extends Record<AneurysmFigure, Estimate>, FurtherFigures {
  scale: Scale;
  /** The sac's centre. */
  position: Vec3;
  body: Body;
  /** `normal` points into the sac, and `curve` runs round its wall. */
  neck: { centre: Vec3; normal: Vec3; curve: Vec3[] };
  isShapeAssumed: boolean;
  warnings: string[];
}

export type Measured =
  | { kind: 'segment'; plot: Segment }
  | { kind: 'plane'; plot: PlaneSegment }
  | { kind: 'aneurysm'; aneurysm: Aneurysm }
  | { kind: 'failed'; problem: string };

export interface Projection extends CArmAngles {
  /** Shares from 0 to 1: of the length that is lost, and of the target that other vessels cover. */
  foreshortening: number;
  overlap: number;
  /** 0 is ideal, and 1 useless. */
  cost: number;
}

export interface ProjectionMap {
  /** Row by row from caudal to cranial, each row from RAO to LAO. */
  cells: Projection[][];
  /** Up to three good views that lie well apart, the best first. */
  best: Projection[];
  /** The best two that both arms can take at once. */
  biplane: { frontal: Projection; lateral: Projection };
}
