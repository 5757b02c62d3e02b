import { distance, type Vec3 } from '../geometry';
import type { MeasuredFinding } from '../lumen';
import { bestOf } from '../numerics';
import { isVein, siteOf, SURE, type VesselTree } from '../tree';
import type { Code, Figure, FindingGroup, Unit } from './figures';
import { reportOf, type Result } from './result';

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
export function lumenFindings(result: Result): FindingGroup[] {
  const { stenoses = [], aneurysms = [], measurements = [], secondPair } = reportOf(result);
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
    ...measurements.map((measured) => ({
      title: `Measurement ${measured.id} (${TITLES[measured.kind]})`,
      site: siteAt(measured.position),
      figures: figuresOf(measured.figures, measured).map((figure): Figure =>
        measured.scale === 'pixels' && figure.unit === 'mm'
          ? { ...figure, name: `${figure.name} (pixels)`, unit: "[arb'U]", code: undefined }
          : figure,
      ),
      notes: [...(measured.rule ? [RULES[measured.rule]] : []), ...measured.notes],
    })),
    ...(secondPair?.problem
      ? [{ title: 'Second pair', figures: [], notes: [secondPair.problem] }]
      : []),
  ];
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
