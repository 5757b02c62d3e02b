import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { formatGltf } from '@vessel3d/core/export';
import { UNSCALED } from '@vessel3d/core/findings';
import { inTurn, inverseOf } from '@vessel3d/core/geometry';
import { round, sumOf } from '@vessel3d/core/math';
import {
  earlierOf,
  followUp,
  followUpLines,
  joinInjections,
  membersOf,
  paintJoint,
  studyText,
  type Entry,
  type FollowUp,
  type Study,
} from '@vessel3d/core/study';
import { arteryTitle, formatSwc, stepLengthsMm } from '@vessel3d/core/vessel';
import { writeStudyReport } from '@vessel3d/dicom/write';
import { toJson } from './files';
import type { OutputFiles } from './output-folder';
import type { FoundPair, LeftOut } from './study-folder';

export interface Member extends Entry {
  pair: FoundPair;
  /** What its result was made by: the pair, perhaps with a scan or a second pair. */
  task: FoundPair;
}

export const STUDY_FILES = [
  'joint.swc',
  'joint.glb',
  'report.txt',
  'report.pdf',
  'dicom/study-report.dcm',
  'dicom/study-report-pdf.dcm',
  'study.json',
];

const MARK = `${RESEARCH_LABEL}, not for diagnosis`;

export async function studyFiles(
  study: Study,
  members: readonly Member[],
  leftOut: readonly LeftOut[],
): Promise<OutputFiles> {
  const { places, shown, treated } = study;
  const joined = membersOf(study);
  const joint = joinInjections(joined);
  const { colours, ...vessels } = paintJoint(joint, shown);
  const isUnscaled = members.find(({ injected }) => injected)?.injected?.isUnscaled;
  const marks = [MARK, ...(isUnscaled ? [`${UNSCALED}: no size is a measurement`] : [])];
  const changes = followUpsIn(study);
  const text = studyText(
    study,
    changes.map(({ before, after, title, change }) =>
      followUpLines(`${title}: ${members[after].name} against ${members[before].name}`, change),
    ),
  );
  const sources = members.flatMap(({ pair, isEarlier }) =>
    isEarlier ? [] : pair.runs.map(({ dataset }) => dataset),
  );
  const { objects, pdf } = await writeStudyReport({ text, keyImages: [], sources });

  const injections = members.map(({ pair, task, injected, problem }, at) => {
    const artery = treated.find((one) => one.members.includes(at));
    const found = artery?.passes[artery.members.indexOf(at)]?.reperfusion;
    return {
      files: pair.files,
      folder: injected?.report ? task.name : null,
      occlusions: injected?.occlusions ?? [],
      ...(injected?.injection ?? { artery: null, side: null }),
      toStudy: places[at]?.motion ?? null,
      alignedBy: places[at]?.by ?? null,
      circulationS: injected?.circulationS ?? null,
      reperfusion:
        found && found.share !== null
          ? {
              share: found.share,
              grade: found.proposedGrade,
              isConfirmed: false,
              restsOnArteries: found.restsOnArteries,
              hasLostTerritory: found.lost.length > 0,
            }
          : null,
      problem,
    };
  });
  const crossing = stepLengthsMm(joint.tree).filter((_, at) => joint.filledBy[at].length > 1);
  return {
    ...(joined.length && {
      'joint.swc': `# ${marks.join('; ')}\n${formatSwc(joint.tree, isUnscaled ? 'unscaled' : 'mm')}`,
      'joint.glb': await formatGltf({
        model: { ...vessels, planes: [] },
        arrival: { ...colours, range: null },
        marks,
        reasons: [],
      }),
    }),
    'report.txt': `${MARK}.\n\n${text}\n`,
    'report.pdf': pdf,
    ...Object.fromEntries(objects.map(({ fileName, bytes }) => [`dicom/${fileName}`, bytes])),
    'study.json': toJson({
      injections,
      joint: {
        injections: shown,
        crossFillingMm: round(sumOf(crossing), 1),
        feeders: joint.feeders.map(({ member, ...feeder }) => ({
          injection: shown[member],
          ...feeder,
        })),
      },
      followUps: changes.map(
        ({ before, after, change: { segments, lost, gained, aneurysms } }) => ({
          before,
          after,
          segments,
          lost: lost.byVessel,
          gained: gained.byVessel,
          aneurysms,
        }),
      ),
      leftOut: leftOut.map(({ files, reason }) => ({ files, reason })),
    }),
  };
}

function followUpsIn(
  study: Study,
): { before: number; after: number; title: string; change: FollowUp }[] {
  const { entries, places } = study;
  return entries.flatMap(({ injected }, after) => {
    const before = earlierOf(study, after);
    const [earlier, from, to] = [entries[before]?.injected, places[before], places[after]];
    if (!injected || !earlier || !from || !to) return [];
    const change = followUp(earlier, injected, inTurn(from.motion, inverseOf(to.motion)));
    return { before, after, title: arteryTitle(injected.injection), change };
  });
}
