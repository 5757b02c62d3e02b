import { clamp } from '../../../image';
import { bestOf, median, sumOf } from '../../../math';
import type { Gauge } from '../results';

/** A marker reads the mean over this many sections to each side. */
export const MARKER_SECTIONS = 3;
/** Neighbouring sections' errors go together, so a marker's mean is worth about two of them. */
const MARKER_SAMPLES = 2;
/** The healthy calibre is sought on each side within the longer of these, about 15 mm. */
const SHOULDER = { sections: 32, diameters: 5 };
/** A chosen marker stands this share of the lesion's length, and its own reach, beyond the lesion. */
const MARKER_CLEARANCE = 0.2;
/** A healthy place is within this share of the calibre round it. A sac or a second lesion is not. */
const HEALTHY_SHARE = 0.06;

/** A side that is wider than the other by more, for each mm or as a share in all, is a trunk or a sac. */
const TAPER = { slope: 0.07, most: 0.3 };

/** The sections on one side of a narrowing. */
interface Side {
  /** Toward lower or higher indices. */
  way: number;
  /** Where a marker would stand in a clear and even vessel. */
  wanted: number;
  near: number[];
  /** The usual diameter from there on. */
  calibreMm: number;
}

export const diameterOf = ({ diameterMm }: Gauge): number => diameterMm.value;

/** What the healthy vessel would be, on each side of any section of a plot. */
export class Shoulders {
  /** The diameters without their noise. */
  readonly steady: number[];
  private readonly reach: number;

  constructor(private readonly sections: readonly Gauge[]) {
    this.steady = sections.map((_, at) => median(around(sections, at).map(diameterOf)));
    const spanMm = sections[sections.length - 1].distanceMm - sections[0].distanceMm;
    const stepMm = spanMm / (sections.length - 1);
    const reach = Math.round((SHOULDER.diameters * median(this.steady)) / stepMm);
    this.reach = Math.max(SHOULDER.sections, reach);
  }

  /** The lower of the two sides' widest. Next to nothing at the plot's ends, where a vessel fades out. */
  private heightAt(at: number): number {
    const { steady, reach } = this;
    return Math.min(
      ...sidesOf(steady, at, reach).map((side) => Math.max(Number.MIN_VALUE, ...side)),
    );
  }

  /** The share by which a section is surely narrower than the vessel on both of its sides. */
  depthAt(at: number): number {
    const section = this.sections[at];
    return Math.max(-1, 1 - (diameterOf(section) + section.noiseMm) / this.heightAt(at));
  }

  /** The sections for the two markers: just clear of the narrowing round `throat`, and healthy. */
  markersRound(throat: number): number[] {
    const { sections, steady } = this;
    const sides = [-1, 1].map((way) => this.sideOf(throat, way));
    const leastMm = Math.min(...sides.map(({ calibreMm }) => calibreMm || Infinity));
    const free = sides.map((side) => this.markerOn(side, leastMm, Infinity));
    const narrowerMm = Math.min(...free.map((at) => steady[at]));
    const [fromMm, toMm] = sides.map(({ wanted }) => sections[wanted].distanceMm);
    const taperMm = Math.min(TAPER.most * narrowerMm, TAPER.slope * (toMm - fromMm));
    return sides.map((side) => this.markerOn(side, leastMm, narrowerMm + taperMm));
  }

  private sideOf(throat: number, way: number): Side {
    const { sections, steady } = this;
    const throatMm = diameterOf(sections[throat]);
    // Half-way up, a wall is steep and its place is plain. The lesion ends about twice as far out.
    const halfMm = (throatMm + this.heightAt(throat)) / 2;
    let half = throat;
    while (sections[half + way] && steady[half] < halfMm) half += way;
    const clear = 2 * Math.abs(half - throat) * (1 + MARKER_CLEARANCE) + MARKER_SECTIONS;
    const wanted = clamp(throat + way * Math.round(clear), 0, sections.length - 1);
    const near: number[] = [];
    // What lies past a still narrower place says nothing of this one.
    for (let at = throat + way * MARKER_SECTIONS; (at - wanted) * way <= this.reach; at += way) {
      if (!(steady[at] >= (1 - 2 * HEALTHY_SHARE) * throatMm)) break;
      near.push(at);
    }
    const past = near.filter((at) => (at - wanted) * way >= 0);
    const outside = past.length > MARKER_SECTIONS ? past : near.slice(-MARKER_SECTIONS);
    const seen = outside.filter((at) => sections[at].isWellSeen);
    const usual = seen.length > MARKER_SECTIONS ? seen : outside;
    return { way, wanted, near, calibreMm: median(usual.map((at) => steady[at])) };
  }

  private markerOn(
    { way, wanted, near, calibreMm }: Side,
    leastMm: number,
    mostMm: number,
  ): number {
    const { sections, steady } = this;
    const fitting = near.filter(
      (at) => steady[at] <= Math.min(mostMm, (1 + HEALTHY_SHARE) * calibreMm),
    );
    const healthy = fitting.filter((at) => steady[at] >= (1 - HEALTHY_SHARE) * leastMm);
    const seen = healthy.filter((at) => sections[at].isWellSeen);
    const past = seen.filter((at) => (at - wanted) * way >= 0);
    const places = [past, seen, healthy, fitting].find(({ length }) => length);
    return places ? bestOf(places, (at) => -Math.abs(at - wanted)) : wanted;
  }
}

/** For each section, the usual diameter on the wider of its two sides; NaN near the ends. */
export function calibresBeside(sections: readonly Gauge[]): number[] {
  const diameters = sections.map(diameterOf);
  return sections.map((_, at) =>
    Math.max(...sidesOf(diameters, at, SHOULDER.sections).map((side) => median(side))),
  );
}

export function readMarker(sections: readonly Gauge[], at: number): { mm: number; sd: number } {
  const near = around(sections, at);
  const weights = near.map(({ noiseMm }) => 1 / noiseMm ** 2);
  const total = sumOf(weights);
  const mm = sumOf(near.map((section, each) => weights[each] * diameterOf(section))) / total;
  return { mm, sd: Math.sqrt(near.length / total / MARKER_SAMPLES) };
}

export function around<Item>(items: readonly Item[], at: number): Item[] {
  return items.slice(Math.max(0, at - MARKER_SECTIONS), at + MARKER_SECTIONS + 1);
}

function sidesOf(values: readonly number[], at: number, reach: number): number[][] {
  return [
    values.slice(Math.max(0, at - reach), Math.max(0, at - MARKER_SECTIONS)),
    values.slice(at + MARKER_SECTIONS + 1, at + reach + 1),
  ];
}
