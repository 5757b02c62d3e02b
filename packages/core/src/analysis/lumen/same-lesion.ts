import { between, distance, pixelDistance, project, type Pixel } from '../../geometry';
import type { ModelPlane } from '../../vessel';
import type { AneurysmFinding, MeasuredFinding, StenosisFinding } from './report-lists';

type Found = StenosisFinding | AneurysmFinding;
export type LesionFinding = Found | MeasuredFinding;

/** A measurement of a lesion's flank reads wider than this multiple of its narrowest section. */
const AT_THROAT = 1.1;

type Figures = Partial<
  Record<'lengthMm' | 'maximalDiameterMm' | `${'minimal' | 'graded'}DiameterMm`, number>
>;

const figuresIn = (finding: LesionFinding): Figures =>
  'figures' in finding ? finding.figures : finding;

const throatMm = ({ gradedDiameterMm, minimalDiameterMm }: Figures): number =>
  gradedDiameterMm ?? minimalDiameterMm ?? NaN;

/** Two sacs or two narrowings, each within the other. A healthy vessel is no lesion. */
export function isSameLesion(
  a: LesionFinding,
  b: LesionFinding,
  planes: readonly ModelPlane[] = [],
): boolean {
  const [own, other] = [a, b].map(figuresIn);
  const size = own.maximalDiameterMm ? 'maximalDiameterMm' : 'lengthMm';
  const [sizeMm, otherMm] = [own[size], other[size]];
  if (!sizeMm || !otherMm) return false;
  if (a.position && b.position)
    return distance(a.position, b.position) < Math.max(sizeMm, otherMm) / 2;
  const onImage = 'figures' in a ? a.onImage : undefined;
  if (!onImage) return Boolean(a.position) && isSameLesion(b, a, planes);
  const [left, right] = onImage.across;
  const pixel = pixelOf(b, onImage.runId, planes);
  const sizePx = (sizeMm * pixelDistance(left, right)) / throatMm(own);
  return pixel !== null && pixelDistance(pixel, between(left, right, 0.5)) < sizePx / 2;
}

function pixelOf(
  finding: LesionFinding,
  runId: string,
  planes: readonly ModelPlane[],
): Pixel | null {
  const view = planes.find((plane) => plane.runId === runId)?.view;
  if (finding.position) return view ? project(view, finding.position) : null;
  const onImage = 'figures' in finding ? finding.onImage : undefined;
  return onImage?.runId === runId ? between(onImage.across[0], onImage.across[1], 0.5) : null;
}

/** Whether a measurement in 3D takes the place of what was found automatically. */
export function supersedes(measured: MeasuredFinding, found: Found): boolean {
  if (!measured.position || !isSameLesion(measured, found)) return false;
  return measured.kind === 'aneurysm' || throatMm(measured.figures) <= AT_THROAT * throatMm(found);
}

/** Other clicks that came to the same thing, such as two on one sac. */
export function isRepeat(a: MeasuredFinding, b: MeasuredFinding): boolean {
  return JSON.stringify({ ...a, id: 0 }) === JSON.stringify({ ...b, id: 0 });
}
