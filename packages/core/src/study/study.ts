import type { Etici } from '../analysis/stroke';
import { separationDeg, type Pixel } from '../geometry';
import { bestOf } from '../math';
import { summariseTree } from '../vessel';
import { placeInjections, type Placement } from './align';
import { isSameArtery, type Injected } from './injected';
import { treatedArteries, type Treated } from './passes';
import { OTHER_VIEW_DEG } from './tuning';

/** One injection of a study, with what the user has said of it. */
export interface Entry {
  /** What texts call it. It names nobody. */
  name: string;
  /** Null where it is not reconstructed, or was refused. */
  injected: Injected | null;
  problem?: string;
  /** Injections that are registered to one scan have the same. */
  scanKey?: string;
  /** Of an earlier study, and so no part of the joint model. */
  isEarlier?: boolean;
  territory?: (Pixel[] | undefined)[];
  grade?: Etici;
}

export interface Study {
  entries: readonly Entry[];
  /** By entry, into the frame of the first that has a tree. */
  places: (Placement | null)[];
  /** The entries that the joint model shows: the fullest of each artery, among those that are placed. */
  shown: number[];
  treated: Treated[];
}

/** The entries are in order of time. */
export function studyOf(entries: readonly Entry[]): Study {
  const injections = entries.map(({ injected }) => injected);
  const first = Math.max(0, injections.findIndex(Boolean));
  const shareScan = (a: number, b: number): boolean =>
    entries[first + a].scanKey !== undefined &&
    entries[first + a].scanKey === entries[first + b].scanKey;
  const places = [
    ...injections.slice(0, first).map(() => null),
    ...placeInjections(injections.slice(first), shareScan),
  ];
  const placed = [...injections.entries()].flatMap(([at, injected]) =>
    injected?.report && places[at] && !entries[at].isEarlier ? { at, injected } : [],
  );
  const shown = placed.map(({ at, injected }) => {
    const alike = placed.filter(
      (other) => other.at === at || isSameArtery(other.injected, injected),
    );
    return bestOf(alike, (other) => summariseTree(other.injected.model.tree).lengthMm).at;
  });
  return {
    entries,
    places,
    shown: [...new Set(shown)].sort((a, b) => a - b),
    treated: treatedArteries(injections, (at) => entries[at].territory ?? []),
  };
}

/** Whether the second looks at the first's artery from other directions, and so can sharpen its tree. */
function isFurtherView(own: Injected, other: Injected): boolean {
  const isNew = other.planes.some(({ view }) =>
    own.planes.every((plane) => separationDeg(plane.view, view) > OTHER_VIEW_DEG),
  );
  return isNew && isSameArtery(own, other) && !own.isUnscaled && !other.isUnscaled;
}

/** For an artery's last injection, its first one, if that is of an earlier study or repeats its views. Else -1. */
export function earlierOf({ entries }: Study, at: number): number {
  const own = entries[at].injected;
  const isAlike = ({ injected }: Entry): boolean =>
    Boolean(own && injected && isSameArtery(own, injected));
  if (!own || entries.findLastIndex(isAlike) !== at) return -1;
  return entries
    .slice(0, at)
    .findIndex(
      (other) =>
        other.injected &&
        isAlike(other) &&
        (other.isEarlier || !isFurtherView(own, other.injected)),
    );
}

/** What sharpens an artery's first injection, unless a scan does or a treatment has changed what is seen. Else -1. */
export function furtherViewOf(
  injections: readonly (Injected | null | undefined)[],
  at: number,
): number {
  const own = injections[at];
  if (!own || own.report?.scan) return -1;
  const alike = injections.filter((other) => other && isSameArtery(own, other));
  if (alike[0] !== own || alike.some((other) => other?.occlusions.length)) return -1;
  return injections.findIndex((other) => other && isFurtherView(own, other));
}
