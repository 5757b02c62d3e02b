import type { Vec3 } from '../geometry';
import {
  isRepeat,
  isSameLesion,
  supersedes,
  type AneurysmFinding,
  type LesionFinding,
  type MeasuredFinding,
  type Scale,
  type StenosisFinding,
} from '../analysis/lumen';
import { arteryNear, siteOf, titleOf, type VesselModel } from '../vessel';
import { UNITS, type Code, type Figure, type FindingGroup, type Unit } from './figures';
import type { TreeResult } from './result';

const sct = (value: string, meaning: string): Code => ({ value, scheme: 'SCT', meaning });

/** In the order in which they are listed. */
export const LUMEN_FIGURES: Record<string, { name: string; unit: Unit; code?: Code }> = {
  diameterStenosisPercent: { name: 'Stenosis by diameter', unit: '%' },
  areaStenosisPercent: { name: 'Stenosis by area', unit: '%' },
  minimalDiameterMm: { name: 'Minimal diameter', unit: 'mm' },
  gradedDiameterMm: { name: 'Graded diameter', unit: 'mm' },
  referenceDiameterMm: { name: 'Reference diameter', unit: 'mm' },
  minimalAreaMm2: { name: 'Minimal area', unit: 'mm2' },
  majorAxisMm: { name: 'Longer axis', unit: 'mm' },
  minorAxisMm: { name: 'Shorter axis', unit: 'mm' },
  lengthMm: { name: 'Lesion length', unit: 'mm' },
  segmentLengthMm: { name: 'Segment length', unit: 'mm', code: sct('410668003', 'Length') },
  heightMm: { name: 'Height', unit: 'mm' },
  widthMm: { name: 'Width', unit: 'mm' },
  diameterMm: { name: 'Diameter', unit: 'mm' },
  areaMm2: { name: 'Area', unit: 'mm2' },
  neckMm: { name: 'Neck', unit: 'mm' },
  maximalDiameterMm: { name: 'Maximal diameter', unit: 'mm' },
  volumeMm3: { name: 'Volume', unit: 'mm3', code: sct('118565006', 'Volume') },
  domeToNeck: { name: 'Dome-to-neck ratio', unit: '1' },
  aspectRatio: { name: 'Aspect ratio', unit: '1' },
  parentBeforeMm: { name: 'Parent before it', unit: 'mm' },
  parentAfterMm: { name: 'Parent after it', unit: 'mm' },
};

const TITLES: Record<MeasuredFinding['kind'], string> = {
  segment: 'segment',
  aneurysm: 'aneurysm',
  plane: 'segment on one plane',
};
const WIDTH_TITLES = { ...TITLES, segment: 'width', plane: 'width on one plane' };

const RULES: Record<NonNullable<MeasuredFinding['rule']>, string> = {
  diameter: 'The reference is interpolated between two healthy places.',
  area: 'The reference is interpolated between two healthy places.',
  wasid: 'By the WASID rule.',
  nascet: 'By the NASCET rule: the reference is the healthy artery beyond the narrowing.',
};

/** The figure is that of `npm run bench -- --only lumen-sacs`. */
export const NO_ANEURYSM =
  'No aneurysm was found, which does not rule one out. In simulated runs of patients’ aneurysms of 4 to 13 mm, the search finds about four in five. It misses more of those that are smaller, that empty as fast as their artery, or whose run is saturated or ends early.';
const AUTOMATIC = 'Found automatically.';
const ALSO_AUTOMATIC = 'This lesion was also found automatically.';
const ASSUMED = 'Two directions do not fix a shape, so it is assumed.';

/** A group with the finding that it tells of, and the name by which another can refer to it. */
interface Listed extends Omit<FindingGroup, 'title' | 'site'> {
  name: string;
  finding: LesionFinding;
}

/** The stenoses and aneurysms that were found, and all that the user measured. Each lesion is listed once. */
export function lumenFindings({ model, report }: TreeResult): FindingGroup[] {
  const { stenoses = [], aneurysms = [], measurements = [], secondPair } = report;
  const isLeft = (found: StenosisFinding | AneurysmFinding): boolean =>
    !measurements.some((measured) => supersedes(measured, found));
  const found = [
    ...stenoses.filter(isLeft).map((finding, at) => {
      const axes = finding.isShapeAssumed && { majorAxisMm: NaN, minorAxisMm: NaN };
      return {
        name: `Stenosis ${at + 1}`,
        finding,
        figures: figuresOf({ ...finding, ...axes }, finding),
        notes: [AUTOMATIC, RULES.diameter, ...(finding.isShapeAssumed ? [ASSUMED] : [])],
      };
    }),
    ...aneurysms.filter(isLeft).map((finding, at) => ({
      name: `Aneurysm ${at + 1}`,
      finding,
      figures: figuresOf(finding, finding),
      notes: [AUTOMATIC, ...(finding.isShapeAssumed ? [ASSUMED] : [])],
    })),
  ];
  const own = listMeasured(measurements, [...stenoses, ...aneurysms]);
  const isSought =
    report.aneurysms && !(report.notAssessed as string[] | undefined)?.includes('aneurysms');
  const hasNoSac =
    isSought && !aneurysms.length && measurements.every(({ kind }) => kind !== 'aneurysm');
  return [
    ...groupsOf([...found, ...own], model),
    ...(hasNoSac ? [{ title: 'Aneurysms', figures: [], notes: [NO_ANEURYSM] }] : []),
    ...(secondPair?.problem
      ? [{ title: 'Second pair', figures: [], notes: [secondPair.problem] }]
      : []),
  ];
}

/** What the user measured, where there is no tree. */
export function measuredFindings(measurements: readonly MeasuredFinding[]): FindingGroup[] {
  return groupsOf(listMeasured(measurements, []));
}

function listMeasured(
  measurements: readonly MeasuredFinding[],
  found: readonly (StenosisFinding | AneurysmFinding)[],
): Listed[] {
  return measurements
    .filter(({ figures }) => Object.keys(figures).length)
    .filter((own, at, all) => !all.slice(0, at).some((other) => isRepeat(own, other)))
    .map((finding) => ({
      name: `Measurement ${finding.id} (${(finding.isWidth ? WIDTH_TITLES : TITLES)[finding.kind]})`,
      finding,
      figures: figuresOf(finding.figures, finding).map((figure) => ({
        ...inOwnScale(figure, finding.scale),
        ...placeOnImage(figure, finding),
      })),
      notes: [
        ...(found.some((lesion) => supersedes(finding, lesion)) ? [ALSO_AUTOMATIC] : []),
        ...(finding.rule ? [RULES[finding.rule]] : []),
        ...finding.notes,
      ],
    }));
}

function groupsOf(listed: readonly Listed[], model?: VesselModel): FindingGroup[] {
  return listed.map(({ name, finding, figures, notes = [] }, at) => {
    const artery = model && finding.position && arteryNear(model.tree, finding.position);
    const same = listed
      .slice(0, at)
      .find((other) => isSameLesion(finding, other.finding, model?.planes));
    return {
      title: artery?.naming ? `${name}, ${titleOf(artery.naming)}` : name,
      site: artery && siteOf(artery),
      figures,
      notes: [...(same ? [`The same lesion as ${same.name}, measured again.`] : []), ...notes],
    };
  });
}

/** A size on one plane owes nothing to the tree's geometry. */
function inOwnScale(figure: Figure, scale?: Scale): Figure {
  if (!UNITS[figure.unit].isSize) return figure;
  if (scale === 'pixels')
    return { ...figure, name: `${figure.name} (pixels)`, unit: "[arb'U]", code: undefined };
  return scale === 'catheter' || scale === 'isocentre' ? { ...figure, hasOwnScale: true } : figure;
}

function placeOnImage({ name }: Figure, { onImage }: MeasuredFinding): Pick<Figure, 'onImage'> {
  if (!onImage) return {};
  const { runId, frame, across, along } = onImage;
  const pixels = name === LUMEN_FIGURES.segmentLengthMm.name ? along : across;
  return { onImage: { runId, frame, pixels } };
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
