import { isInputError } from '@vessel3d/core/basics';
import { secondsBetween, SIMULTANEOUS_WITHIN_S } from '@vessel3d/core/case';
import { separationDeg, standardAxes, type Vec3 } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import { itemsOf, textOf, textsOf, type Dataset } from './attributes';
import { describeRun } from './describe-run';
import { anglesOf } from './geometry';
import { describeMismatch, identify } from './identity';
import { readLetter } from './plane-letter';

export interface Pair {
  /** SOP Instance UIDs, the frontal plane first. */
  ids: [string, string];
  /** `reference`: a header names its partner. `proposed`: a likely pair, for the user to confirm. */
  by: 'reference' | 'proposed';
}

interface Plane {
  dataset: Dataset;
  /** Kept, since a folder of many studies is compared run by run. */
  studyUid: string;
  run: RunDescription;
  letter: string | null;
  beam: Vec3 | null;
}

type Planes = [Plane, Plane];

/** Two C-arms cannot stand closer than this. */
const LEAST_SEPARATION_DEG = 20;
/** One plane may stop a few frames before the other; one that is marked may run at a lower rate. */
const LEAST_FRAME_RATIO = { unmarked: 0.75, marked: 0.25 };
/** Plane B comes first only if it is nearer the frontal direction by this much. */
const CLEARLY_FRONTAL_DEG = 20;
/** The purpose of reference "Other image of biplane pair" (PS3.16 CID 7201). */
const OTHER_PLANE_CODE = '121314';

/** The biplane pairs among any instances. No run is in two pairs. */
export function findPairs(datasets: readonly Dataset[]): Pair[] {
  const planes = [...new Map(datasets.flatMap(toPlane).map((p) => [p.run.id, p])).values()];
  const candidates = planes
    .flatMap((first, index) => planes.slice(index + 1).map((second): Planes => [first, second]))
    .filter(([a, b]) => (!a.letter || a.letter !== b.letter) && areOfOneStudy(a, b));

  const referenced = candidates
    .filter((pair) => countReferences(pair) > 0)
    .sort((a, b) => countReferences(b) - countReferences(a));
  const taken = new Set<Plane>();
  const isFree = (pair: Planes): boolean => pair.every((plane) => !taken.has(plane));
  const take = (pair: Planes, by: Pair['by']): Pair[] => {
    if (!isFree(pair)) return [];
    pair.forEach((plane) => taken.add(plane));
    return [{ ids: frontalFirst(pair), by }];
  };
  const pairs = referenced.flatMap((pair) => take(pair, 'reference'));
  const likely = candidates.filter((pair) => isFree(pair) && isLikelyPair(pair));
  const proposed = likely.filter((pair) => isBestMatch(pair, likely));
  return pairs.concat(proposed.flatMap((pair) => take(pair, 'proposed')));
}

function toPlane(dataset: Dataset): Plane[] {
  try {
    const run = describeRun(dataset, '');
    const angles = anglesOf(run.geometry);
    return [
      {
        dataset,
        studyUid: identify(dataset).studyUid,
        run,
        letter: readLetter(dataset),
        beam: angles && standardAxes(angles).beam,
      },
    ];
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

function areOfOneStudy(a: Plane, b: Plane): boolean {
  return a.studyUid === b.studyUid && describeMismatch(a.dataset, b.dataset) === null;
}

function readPartnerId({ dataset }: Plane): string | null {
  const images = itemsOf(dataset, 'ReferencedImageSequence');
  const namesOtherPlane = (item: Dataset): boolean =>
    itemsOf(item, 'PurposeOfReferenceCodeSequence').some(
      (code) => textOf(code, 'CodeValue') === OTHER_PLANE_CODE,
    );
  const isBiplane = textsOf(dataset, 'ImageType').some((term) => term.startsWith('BIPLANE'));
  const item =
    itemsOf(dataset, 'ReferencedOtherPlaneSequence').at(0) ??
    images.find(namesOtherPlane) ??
    (isBiplane ? images.at(0) : undefined);
  return item ? textOf(item, 'ReferencedSOPInstanceUID') : null;
}

function countReferences([a, b]: Planes): number {
  return Number(readPartnerId(a) === b.run.id) + Number(readPartnerId(b) === a.run.id);
}

function gapS([a, b]: Planes): number | null {
  const seconds = secondsBetween(a.run, b.run);
  return seconds === null ? null : Math.abs(seconds);
}

/** Planes marked A and B need only that nothing speaks against them; others need every sign. */
function isLikelyPair([a, b]: Planes): boolean {
  const areMarked = Boolean(a.letter && b.letter);
  const gap = gapS([a, b]);
  const counts = [a.run.frameCount, b.run.frameCount];
  return (
    Math.min(...counts) >=
      LEAST_FRAME_RATIO[areMarked ? 'marked' : 'unmarked'] * Math.max(...counts) &&
    (gap === null ? areMarked : gap <= SIMULTANEOUS_WITHIN_S) &&
    (a.beam && b.beam
      ? separationDeg({ beam: a.beam }, { beam: b.beam }) >= LEAST_SEPARATION_DEG
      : areMarked)
  );
}

/** With times wiped, a run can suit several partners equally: then nothing is proposed. */
function isBestMatch(pair: Planes, likely: readonly Planes[]): boolean {
  const own = misfitsOf(pair);
  return likely
    .filter((rival) => rival !== pair && rival.some((plane) => pair.includes(plane)))
    .map(misfitsOf)
    .every((rival) => {
      const decisive = own.findIndex((misfit, at) => misfit !== rival[at]);
      return own[decisive] < rival[decisive];
    });
}

/** The weightiest first. */
function misfitsOf([a, b]: Planes): number[] {
  const differ = (key: string): number => Number(textOf(a.dataset, key) !== textOf(b.dataset, key));
  return [
    gapS([a, b]) ?? Infinity,
    differ('IrradiationEventUID'),
    differ('AcquisitionNumber'),
    differ('SeriesInstanceUID'),
    Math.abs(a.run.frameCount - b.run.frameCount),
  ];
}

function frontalFirst([first, second]: Planes): Pair['ids'] {
  const [a, b] = first.letter === 'B' || second.letter === 'A' ? [second, first] : [first, second];
  const offFrontalDeg = (beam: Vec3): number => separationDeg({ beam }, { beam: [0, 1, 0] });
  const margin = a.letter || b.letter ? CLEARLY_FRONTAL_DEG : 0;
  const isSwapped = a.beam && b.beam && offFrontalDeg(b.beam) + margin < offFrontalDeg(a.beam);
  return isSwapped ? [b.run.id, a.run.id] : [a.run.id, b.run.id];
}
