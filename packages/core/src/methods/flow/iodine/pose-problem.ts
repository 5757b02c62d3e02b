import { InputError, shareOut, type Elsewhere } from '../../../basics';
import { meetingPoint, mmPerPixelAt, type Ball, type Vec3 } from '../../../geometry';
import type { TimedPlane } from '../../../calibrate';
import { measureAgreement } from './agreement';
import { spanLayers } from './layers';
import { VIEW_TASKS } from './observe';
import { createPencil } from './pencil';
import type { Problem } from './problem';
import { countCrossings, unitSize } from './projection';
import { warningsAbout } from './warnings';
import { POSE_PROBLEM } from '../tuning';

export interface ProblemOptions {
  /** Only the levels of the patient that cross it are solved. */
  focus?: Ball | null;
  helper?: Elsewhere<typeof VIEW_TASKS>;
}

type Planes = readonly [TimedPlane, TimedPlane];

export async function poseProblem(planes: Planes, options: ProblemOptions): Promise<Problem> {
  const views = [planes[0].view, planes[1].view] as const;
  const centre = meetingPoint(views);
  if (!centre) throw refusal(planes, 'the views are parallel', 'Choose views further apart.');
  const finestMm = Math.max(
    POSE_PROBLEM.voxelMm,
    ...views.map((view) => POSE_PROBLEM.leastVoxelPixels * mmPerPixelAt(view, centre)),
  );
  const { pencil, layers, projections, spectra } = await observe(planes, centre, finestMm, options);
  const [a, b] = projections;
  const agreement = measureAgreement(projections, spectra);
  if (!agreement)
    throw refusal(planes, 'no level of the patient shows vessels in both', 'Check their geometry.');
  b.layerCurves.forEach((value, at) => (b.layerCurves[at] = value * agreement.gain));
  spectra[1].values.forEach((value, at) => (spectra[1].values[at] = value / agreement.gain));
  const warnings = warningsAbout(
    planes,
    agreement,
    layers,
    pencil.voxelMm > finestMm ? pencil.voxelMm : null,
  );
  const noise = 1 / Math.min(unitSize(a), unitSize(b));
  return { pencil, layers, projections, spectra, agreement, noise, warnings };
}

/** With coarser voxels, where the memory would not suffice. */
async function observe(
  planes: Planes,
  centre: Vec3,
  voxelMm: number,
  { focus = null, helper }: ProblemOptions,
): Promise<Pick<Problem, 'pencil' | 'layers' | 'projections' | 'spectra'>> {
  const pencil = createPencil([planes[0].view, planes[1].view], centre, voxelMm);
  const cleared = await shareOut(
    planes,
    (plane, side) => VIEW_TASKS.clearView(plane, pencil, side, focus),
    helper && ((plane, side) => helper.clearView(plane, pencil, side, focus)),
  );
  const faint = planes.find(
    (_, side) => cleared[side].samples.length < POSE_PROBLEM.leastBolusSamples,
  );
  if (faint)
    throw refusal(
      [faint],
      'too few vessels stand out from the noise',
      'Choose a run with more contrast.',
    );
  const layers = spanLayers(cleared.flatMap(({ samples }) => samples));
  const [a, b] = await shareOut(
    cleared,
    (view) => VIEW_TASKS.projectView(view, layers),
    helper && ((view) => helper.projectView(view, layers)),
  );
  const projections = [a.projection, b.projection] as const;
  const excess = countCrossings(projections) / POSE_PROBLEM.mostCrossings;
  if (excess <= 1) return { pencil, layers, projections, spectra: [a.spectra, b.spectra] };
  return observe(planes, centre, POSE_PROBLEM.coarseningMargin * Math.cbrt(excess) * voxelMm, {
    focus,
    helper,
  });
}

function refusal(planes: readonly TimedPlane[], cause: string, remedy: string): InputError {
  return new InputError(`${planes.map(({ name }) => name).join(' and ')}: ${cause}. ${remedy}`);
}
