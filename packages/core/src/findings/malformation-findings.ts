import {
  isDoubtful,
  sizePoints,
  spetzlerMartinGrade,
  type Malformation,
  type MalformationVessel,
  type VesselRole,
} from '../analysis/malformation';
import type { FindingGroup } from './figures';
import { isUnscaled, type TreeResult } from './result';

const TITLE = 'Malformation';
const ROLE_NAMES: Record<VesselRole, string> = {
  feeder: 'Feeding artery',
  drainingVein: 'Draining vein',
  inPassage: 'Artery in passage',
};
const DIAMETER_NAMES = ['Longest diameter', 'Middle diameter', 'Shortest diameter'];
const MM3_PER_ML = 1000;

/** The marked nidus, and a group for each of its vessels. */
export function malformationFindings({ report }: TreeResult): FindingGroup[] {
  const { malformation } = report;
  if (!malformation) return [];
  if ('refused' in malformation) {
    return [{ title: TITLE, figures: [], notes: [`Not assessed. ${malformation.refused}.`] }];
  }
  const { centre, diametersMm, volumeMm3, veinDelayS, vessels, warnings } = malformation;
  const nidus: FindingGroup = {
    title: TITLE,
    figures: [
      ...DIAMETER_NAMES.map((name, at) => ({
        name: `${name} of the nidus`,
        value: diametersMm[at],
        unit: 'mm' as const,
      })),
      { name: 'Volume of the nidus', value: volumeMm3 / MM3_PER_ML, unit: 'mL', points: [centre] },
      { name: 'First vein fills after the inlet', value: veinDelayS.afterInlet ?? NaN, unit: 's' },
      {
        name: 'First vein fills after the first feeder',
        value: veinDelayS.afterFeeders ?? NaN,
        unit: 's',
      },
    ],
    notes: [
      ...warnings.map((warning) => `${warning}.`),
      'Only vessels that this injection fills, and that could be followed in 3D, are listed.',
    ],
  };
  return [
    nidus,
    ...(isUnscaled(report) ? [] : gradeFindings(malformation)),
    ...vessels.map(vesselFindings),
  ];
}

function gradeFindings(malformation: Malformation): FindingGroup[] {
  const grade = spetzlerMartinGrade(malformation);
  if (grade === null) return [];
  const figures = Object.entries({
    'Spetzler-Martin grade': grade,
    'Points for size': sizePoints(malformation),
    'Points for eloquent brain': Number(malformation.isEloquent),
    'Points for deep drainage': Number(malformation.drainsDeep),
  }).map(([name, value]) => ({ name, value, unit: '{score}' as const }));
  const notes = [
    'The size is the nidus’s longest diameter. The user stated eloquence and drainage.',
  ];
  return [{ title: 'Spetzler-Martin', figures, notes }];
}

/** The doubt is in the title, so that it is on each of its rows in a table. */
function vesselFindings(vessel: MalformationVessel): FindingGroup {
  const { role, number, position, diameterMm, arrivalS, confidence, goesOn } = vessel;
  return {
    title: `${ROLE_NAMES[role]} ${number}${isDoubtful(vessel) ? ' (doubtful)' : ''}`,
    figures: [
      { name: 'Diameter beside the nidus', value: diameterMm, unit: 'mm', points: [position] },
      { name: 'Arrival beside the nidus', value: arrivalS ?? NaN, unit: 's' },
      { name: 'Confidence', value: 100 * confidence, unit: '%' },
    ],
    notes: [
      ...(role === 'feeder' && goesOn ? ['It goes on beyond the nidus.'] : []),
      ...(vessel.isStated ? ['The user gave it this role.'] : []),
    ],
  };
}
