import type { TimedPlane } from '../../calibrate';
import { clamp } from '../../image';
import { median, runningMean, runsOf, smooth } from '../../math';
import { Marks, marksAlong, type Mark } from '../../register';
import {
  isVein,
  stretchesOf,
  SURE,
  VESSEL_TYPE,
  type Station,
  type VesselPoint,
  type VesselTree,
} from '../../vessel';
import type { Place } from './place';
import { shadowTester, Sight, type Sighting } from './sights';
import { CONFIDENCE, FILLING } from './tuning';

/** A station of the tree that is being made. */
export interface Filled extends VesselPoint {
  /** What it adds to the case that its vessel is there, and fills. */
  worth: number;
  /** Where the scan's own vessel ends. One that ends because the rest is empty leads nowhere. */
  isCut?: true;
  /** Its index in the two-view tree, if it comes from that. */
  node?: number;
  place?: Place;
}

interface Seen extends Mark {
  sightings: (Sighting | null)[];
  /** The two-view tree's node at the same place. */
  twin?: VesselPoint;
}

/** The stretches of a scan's vessels that this injection fills, with the widths and the times that its images give. */
export function fillingStretches(
  strands: readonly Station[][],
  planes: readonly TimedPlane[],
  twoView: VesselTree,
): Filled[][] {
  const sights = planes.map((plane) => new Sight(plane));
  const twinOf = twinFinder(twoView);
  const seen = strands.map((strand) =>
    marksAlong([strand]).map((mark): Seen => ({
      ...mark,
      sightings: sights.map((sight) => sight.of(mark)),
      twin: twinOf(mark),
    })),
  );
  const all = seen.flat();
  const densities = sights.map((_, view) => densityIn(all, view));
  const ridgesOf = ({ sightings }: Seen): Sighting[] =>
    sightings.flatMap((one, view) =>
      one && one.ridge > FILLING.ridge * densities[view] ? one : [],
    );
  const veinsS = twoView.nodes.flatMap((node) => (isVein(node) ? (node.arrivalS ?? []) : []));
  const latestS = Math.min(...veinsS) - FILLING.beforeVeinsS;
  const ownArrivalS = (one: Seen): number =>
    median(ridgesOf(one).flatMap((sighting) => sighting.arrivalS() ?? []));

  const twins = all.filter(({ twin }) => twin && !isVein(twin));
  const isShadowed = planes.map(({ view }) => shadowTester(view, twins));

  function worthOf(one: Seen): number {
    const { worth, empty } = FILLING;
    const { sightings, twin } = one;
    if (twin && isVein(twin)) return worth.empty;
    if (twin) return worth.ridgeInAll;
    if (sightings.some((own, view) => own && own.contrast < empty * densities[view]))
      return worth.empty;
    if (!sightings.some(Boolean)) return worth.unseen;
    // A ridge that a known vessel accounts for says nothing of this one.
    const ridges = ridgesOf(one).filter(
      (ridge) => !isShadowed[sightings.indexOf(ridge)](one),
    ).length;
    if (veinsS.length && ownArrivalS(one) > latestS) return worth.empty;
    return ridges === sights.length ? worth.ridgeInAll : ridges ? worth.ridgeInSome : worth.hidden;
  }

  const lateS = median(twins.map((one) => ownArrivalS(one) - (one.twin?.arrivalS ?? NaN))) || 0;
  const widths = median(twins.map(({ twin, radiusMm }) => (twin?.radiusMm ?? NaN) / radiusMm)) || 1;
  return seen.flatMap((strand, number) => {
    const worths = strand.map(worthOf);
    const fills = likeliestStates(worths);
    return runsOf([...strand.keys()], (at) => fills[at]).map((run) => {
      const stretch = run.map((at) => strand[at]);
      const arrivalsS = arrivalsAlong(stretch, (one) => ownArrivalS(one) - lateS);
      const radiiMm = radiiAlong(stretch, widths);
      const support = runningMean(
        run.map((at) => worths[at]),
        CONFIDENCE.span,
      );
      return run.map((at, step): Filled => {
        const plain = clamp(support[step] / CONFIDENCE.plainFromWorth, 0, 1);
        return {
          position: strand[at].position,
          radiusMm: radiiMm[step],
          type: VESSEL_TYPE.unknown,
          arrivalS: arrivalsS[step],
          confidence: CONFIDENCE.hidden + plain * (CONFIDENCE.plain - CONFIDENCE.hidden),
          worth: worths[at],
          place: { strand: number, step: at, stepsLeft: Math.min(at, strand.length - 1 - at) },
          ...((fills[at - 1] === false || fills[at + 1] === false) && { isCut: true }),
        };
      });
    });
  });
}

function twinFinder(tree: VesselTree): (mark: Mark) => VesselPoint | undefined {
  const sure = new Map(
    tree.nodes.filter(({ confidence }) => confidence >= SURE).map((node) => [node.position, node]),
  );
  const marks = new Marks(
    marksAlong(stretchesOf(tree)).filter(({ position }) => sure.has(position)),
  );
  return (mark) => {
    const at = marks.beside(mark, FILLING.sameMm);
    return at < 0 ? undefined : sure.get(marks.all[at].position);
  };
}

/** The contrast of a mm of filled lumen, from the stations that are ridges beyond doubt. */
function densityIn(all: readonly Seen[], view: number): number {
  const plain = all.flatMap(({ sightings: { [view]: own }, twin }) =>
    own && own.ridge > own.contrast / 2 ? [{ ...own, twin }] : [],
  );
  const known = plain.filter(({ twin }) => twin);
  // Most of a scan's vessels do not fill, and noise makes faint ridges of some.
  const ridges = (known.length ? known : plain).map(({ ridge }) => ridge);
  const mean = ridges.reduce((sum, ridge) => sum + ridge, 0) / ridges.length;
  return median(known.length ? ridges : ridges.filter((ridge) => ridge > mean));
}

/** Which stations fill, so that their worths less the changes add up to most. */
function likeliestStates(worths: readonly number[]): boolean[] {
  let [empty, filled] = [0, 0];
  const cameFromFilled = worths.map((worth) => {
    const from = [filled - FILLING.change > empty, filled > empty - FILLING.change];
    [empty, filled] = [
      Math.max(empty, filled - FILLING.change),
      Math.max(filled, empty - FILLING.change) + worth,
    ];
    return from;
  });
  const states: boolean[] = [];
  for (let [at, fills] = [worths.length - 1, filled > empty]; at >= 0; at--) {
    states[at] = fills;
    fills = cameFromFilled[at][Number(fills)];
  }
  return states;
}

/** The two-view tree's where it has the vessel, since its fit sets overlapping vessels apart. */
function arrivalsAlong(stretch: readonly Seen[], ownS: (one: Seen) => number): (number | null)[] {
  const { arrivalSpan: span, stiffness } = FILLING;
  const read = stretch.map((one) => one.twin?.arrivalS ?? ownS(one));
  const medians = read.map((_, at) => median(read.slice(Math.max(0, at - span), at + span + 1)));
  if (medians.every(Number.isNaN)) return stretch.map(() => null);
  const weights = medians.map((timeS, at) =>
    Number.isNaN(timeS) ? 0 : stretch[at].twin ? 1 : 0.2,
  );
  const usualS = median(medians);
  return smooth(
    medians.map((timeS) => (Number.isNaN(timeS) ? usualS : timeS)),
    weights,
    stiffness.arrival,
    1,
  );
}

/** The two-view tree's too. Between those, the scan's in proportion. */
function radiiAlong(stretch: readonly Seen[], usualShare: number): number[] {
  const shares = smooth(
    stretch.map(({ twin, radiusMm }) => (twin ? twin.radiusMm / radiusMm : usualShare)),
    stretch.map(({ twin }) => (twin ? 1 : 0.02)),
    FILLING.stiffness.radius,
    1,
  );
  return stretch.map(({ radiusMm }, at) => shares[at] * radiusMm);
}
