import {
  derivedFigure,
  figuresAgainst,
  figuresBy,
  isInstant,
  markedFigures,
  type ClockedCurve,
  type MarkedFigures,
} from '../../run';
import { areasOverSharedTime, type Clocks } from './clocks';
import type { BeforeAndAfter } from './comparison';

/** One place's curves; null in a run that does not show the place. */
export type ComparedPlace = BeforeAndAfter<ClockedCurve | null>;

export interface ChangedFigures {
  sides: BeforeAndAfter<MarkedFigures>;
  /** After less before. */
  change: MarkedFigures;
}

export interface Changes {
  figures: ChangedFigures;
  /** Null while no region is the reference. */
  against: { name: string; figures: ChangedFigures } | null;
}

/** What the panel shows of these regions, and what every export of them holds. */
export function changeTable<
  Region extends { name: string; isReference?: true; place: ComparedPlace },
>(regions: readonly Region[], clocks: Clocks): (Region & Changes)[] {
  const reference = regions.find((region) => region.isReference);
  return regions.map((region) => ({
    ...region,
    figures: changeAt(region.place, clocks),
    against: reference
      ? { name: reference.name, figures: changeAgainst(region.place, reference.place) }
      : null,
  }));
}

/** With both areas taken over the time that both runs cover, where they have one clock. */
export function withSharedAreas(place: ComparedPlace): ComparedPlace {
  const [before, after] = place;
  if (!before || !after || before.clockId !== after.clockId) return place;
  const areas = areasOverSharedTime([before.curve, after.curve]);
  const shared = (run: ClockedCurve, area: number): ClockedCurve =>
    run.figures.area === null ? run : { ...run, figures: { ...run.figures, area } };
  return [shared(before, areas[0]), shared(after, areas[1])];
}

export function changeAt([before, after]: ComparedPlace, clocks: Clocks): ChangedFigures {
  return changeBetween([markedFigures(before), markedFigures(after)], clocks);
}

/** Each run's figures against the reference's in that same run, which no alignment enters. */
export function changeAgainst(place: ComparedPlace, reference: ComparedPlace): ChangedFigures {
  const against = (side: number): MarkedFigures => figuresAgainst(place[side], reference[side]);
  return changeBetween([against(0), against(1)], 'aligned');
}

function changeBetween(sides: BeforeAndAfter<MarkedFigures>, clocks: Clocks): ChangedFigures {
  const change = figuresBy((quantity) => {
    const [before, after] = sides.map((figures) => figures[quantity]);
    const timing = isInstant(quantity) ? clocks : 'aligned';
    if (before.value === null || after.value === null || timing === 'apart')
      return derivedFigure(null, []);
    const value = after.value - before.value;
    return timing === 'rough' ? { value, mark: '≈' } : derivedFigure(value, [before, after]);
  });
  return { sides, change };
}
