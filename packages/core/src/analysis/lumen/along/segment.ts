import { InputError } from '../../../basics';
import { SURE } from '../../../vessel';
import { pictureAlong } from '../exposure';
import { fittedValues } from '../fit/evidence';
import { fitTube, type Tube } from '../fit/fit-tube';
import { PROFILE } from '../fit/profile';
import type { Picture } from '../fit/sight';
import { distancesOf, stationsMarked, type SectionPlane } from '../fit/stations';
import type { DiameterPlot, SectionProfile, Segment } from '../results';
import type { Scene } from '../scene';
import type { Course } from './course';
import { lengthTo, readSections, sharedErrorAt } from './sections';

/** Sections closer than the blur's width would repeat each other. */
export const SECTION_STEP_PX = 2;
/** Finer detectors are not fitted finer than this, which keeps the cost in bounds. */
const LEAST_STEP_MM = 0.3;
export const LEAST_SECTIONS = 5;

export function stepOn({ mmPerPixel }: Scene): number {
  return Math.max(LEAST_STEP_MM, SECTION_STEP_PX * mmPerPixel);
}

export function stationsOn(
  { knots, clickedMm }: Course,
  stepMm: number,
): { stations: SectionPlane[]; marked: DiameterPlot['clicked'] } {
  if (distancesOf(knots)[knots.length - 1] < LEAST_SECTIONS * stepMm) {
    throw new InputError('Too little of this vessel shows to measure it');
  }
  return stationsMarked(knots, stepMm, clickedMm);
}

function picturesAlong({ planes }: Scene, stations: readonly SectionPlane[]): Picture[] {
  return planes.map(({ run, camera, discsNear, mayBeShifted }) => ({
    ...pictureAlong(run, camera, stations),
    discsNear,
    mayBeShifted,
  }));
}

export function fitAlong(scene: Scene, stations: readonly SectionPlane[]): Tube {
  return fitTube(stations, picturesAlong(scene, stations));
}

/** `route` holds the nodes between the clicks. */
export function describeSegment(
  scene: Scene,
  route: readonly number[],
  tube: Tube,
  clicked: DiameterPlot['clicked'],
): Segment {
  const [first, last] = clicked;
  if (!tube.witnesses.slice(first, last + 1).some((each) => each.length)) {
    throw new InputError('No view looks across this stretch, so it cannot be measured');
  }
  const sharedError = sharedErrorAt(scene.mmPerPixel);
  const sections = readSections(tube, sharedError, first);
  const warnings = [...scene.warnings];
  if (sections.slice(first, last + 1).some(({ isShapeAssumed }) => isShapeAssumed)) {
    warnings.push('Two directions do not fix a section’s shape, so it is assumed.');
  }
  if (route.some((node) => scene.nodes[node].confidence < SURE)) {
    warnings.push('Part of this vessel is doubtful in the reconstruction.');
  }
  const lengthMm = lengthTo(sections[last], scene.mmPerPixel, sharedError);
  return { scale: scene.scale, lengthMm, sections, clicked, sharedError, warnings };
}

export function profilesOf(tube: Tube, section: number): SectionProfile[] {
  const parameters = tube.sections[section] as number[] | undefined;
  if (!parameters) throw new InputError(`This segment has no section ${section}`);
  return tube.witnesses[section].map((witness) => {
    const { view, offsetsMm, values } = witness.sight;
    const profile = witness.profileFor(parameters, tube.views[view]);
    const fitted = fittedValues(witness.sight, profile);
    const order = [...offsetsMm.keys()].sort((a, b) => offsetsMm[a] - offsetsMm[b]);
    return {
      view,
      offsetsMm: order.map((at) => offsetsMm[at] - profile[PROFILE.offset]),
      measured: order.map((at) => values[at]),
      fitted: order.map((at) => fitted[at]),
    };
  });
}
