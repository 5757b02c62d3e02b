import { PLACE } from './tuning';

/** Where on a scan's strands a station lies. */
export interface Place {
  strand: number;
  step: number;
  /** To the strand's nearer end. */
  stepsLeft: number;
}

/** What the scan says of a link between two places. A branch ends at its fork, and two vessels that merely touch both go on. */
export function relationOf(a?: Place, b?: Place): 'along' | 'touching' | 'open' {
  if (!a || !b) return 'open';
  if (a.strand === b.strand && Math.abs(a.step - b.step) <= PLACE.alongSteps) return 'along';
  return Math.min(a.stepsLeft, b.stepsLeft) > PLACE.endSteps ? 'touching' : 'open';
}
