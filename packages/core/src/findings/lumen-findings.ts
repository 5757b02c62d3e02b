import { distance, type Vec3 } from '../geometry';
import type { MeasuredFinding, Scale } from '../lumen';
import { bestOf } from '../numerics';
import { isVein, siteOf, SURE, type VesselTree } from '../tree';
import { UNITS, type Code, type Figure, type FindingGroup, type Unit } from './figures';
import type { TreeResult } from './result';

const sct = (value: string, meaning: string): Code => ({ value, scheme: 'SCT', meaning });

/** In the order in which they are listed. */
export const LUMEN_FIGURES: Record<string, { name: string; unit: Unit; code?: Code }> = {
  diameterStenosisPercent: { name: 'Stenosis by diameter', unit: '%' },
  areaStenosisPercent: { name: 'Stenosis by area', unit: '%' },
  minimalDiameterMm: { name: 'Minimal diameter', unit: 'mm' },
  referenceDiameterMm: { name: 'Reference diameter', unit: 'mm' },
  minimalAreaMm2: { name: 'Minimal area', unit: 'mm2' },
  majorAxisMm: { name: 'Longer axis', unit: 'mm' },
  minorAxisMm: { name: 'Shorter axis', unit: 'mm' },
  lengthMm: { name: 'Lesion length', unit: 'mm' },
  segmentLengthMm: { name: 'Segment length', unit: 'mm', code: sct('410668003', 'Length') },
  heightMm: { name: 'Height', unit: 'mm' },
  widthMm: { name: 'Width', unit: 'mm' },
  neckMm: { name: 'Neck', unit: 'mm' },
  maximalDiameterMm: { name: 'Maximal diameter', unit: 'mm' },
  volumeMm3: { name: 'Volume', unit: 'mm3', code: sct('118565006', 'Volume') },
  domeToNeck: { name: 'Dome-to-neck ratio', unit: '1' },
};

const TITLES: Record<MeasuredFinding['kind'], string> = {
  segment: 'segment',
  aneurysm: 'aneurysm',
  plane: 'segment on one plane',
};

const RULES: Record<NonNullable<MeasuredFinding['rule']>, string> = {
  diameter: 'The reference is interpolated between two healthy places.',
  area: 'The reference is interpolated between two healthy places.',
  wasid: 'By the WASID rule: the reference is the healthy artery before the narrowing.',
  nascet: 'By the NASCET rule: the reference is the healthy artery beyond the narrowing.',
};

const AUTOMATIC = 'Found automatically.';
const ASSUMED = 'Two directions do not fix a shape, so it is assumed.';

/** The stenoses and aneurysms that were found, and all that the user measured. */
export function lumenFindings(result: TreeResult): FindingGroup[] {
  const { stenoses = [], aneurysms = [], measurements = [], secondPair } = result.report;
  const siteAt = (position?: Vec3): FindingGroup['site'] =>
    position && siteNear(result.model.tree, position);
  return [
    ...stenoses.map((found, at) => {
      const axes = found.isShapeAssumed && { majorAxisMm: NaN, minorAxisMm: NaN };
      return {
        title: `Stenosis ${at + 1}`,
        site: siteAt(found.position),
        figures: figuresOf({ ...found, ...axes }, found),
        notes: [AUTOMATIC, RULES.diameter, ...(found.isShapeAssumed ? [ASSUMED] : [])],
      };
    }),
    ...aneurysms.map((found, at) => ({
      title: `Aneurysm ${at + 1}`,
      site: siteAt(found.position),
      figures: figuresOf(found, found),
      notes: [AUTOMATIC, ...(found.isShapeAssumed ? [ASSUMED] : [])],
    })),
    ...measuredFindings(measurements, result.model.tree),
    ...(secondPair?.problem
      ? [{ title: 'Second pair', figures: [], notes: [secondPair.problem] }]
      : []),
  ];
}

/** What the user measured, with or without a tree. */
export function measuredFindings(
  measurements: readonly MeasuredFinding[],
  tree?: VesselTree,
): FindingGroup[] {
  return measurements.map((measured) => ({
    title: `Measurement ${measured.id} (${TITLES[measured.kind]})`,
    site: tree && measured.position && siteNear(tree, measured.position),
    figures: figuresOf(measured.figures, measured).map((figure) => ({
      ...inOwnScale(figure, measured.scale),
      ...placeOnImage(figure, measured),
    })),
    notes: [...(measured.rule ? [RULES[measured.rule]] : []), ...measured.notes],
  }));
}

/** A size on one plane owes nothing to the tree's geometry. */
function inOwnScale(figure: Figure, scale?: Scale): Figure & { hasOwnScale?: true } {
  if (!UNITS[figure.unit].isSize) return figure;
  if (scale === 'pixels')
    return { ...figure, name: `${figure.name} (pixels)`, unit: "[arb'U]", code: undefined };
  return scale === 'catheter' || scale === 'isocentre' ? { ...figure, hasOwnScale: true } : figure;
}

function placeOnImage({ name }: Figure, { onImage }: MeasuredFinding): object {
  if (!onImage) return {};
  const { runId, frame, across, along } = onImage;
  const pixels = name === LUMEN_FIGURES.segmentLengthMm.name ? along : across;
  return { onImage: { runId, frame, pixels } };
}

/** Of the sure artery whose wall is nearest, if it is named. */
function siteNear({ nodes }: VesselTree, place: Vec3): FindingGroup['site'] {
  const sure = nodes.filter((node) => node.confidence >= SURE && !isVein(node));
  if (!sure.length) return undefined;
  return siteOf(bestOf(sure, ({ position, radiusMm }) => radiusMm - distance(position, place)));
}

function figuresOf(
  values: Partial<Record<string, unknown>>,
  {
    interval95,
    position,
  }: { interval95: Partial<Record<string, Figure['interval95']>>; position?: Vec3 },
): Figure[] {
  return Object.entries(LUMEN_FIGURES).flatMap(([key, figure]) => {
    const value = values[key];
    return typeof value === 'number'
      ? [{ ...figure, value, interval95: interval95[key], points: position && [position] }]
      : [];
  });
}
