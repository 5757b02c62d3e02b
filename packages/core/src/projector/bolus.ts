/** A gamma variate of order 3, as after a hand injection. It is at half of its peak at this share of its rise. */
const RISE_S = 1.2;
const HALF_PEAK_SHARE = 0.4646;

/** How long before its arrival time the first trace of the bolus shows. */
export const BOLUS_LEAD_S = HALF_PEAK_SHARE * RISE_S;
/** How long after its arrival time it is at its peak. */
export const BOLUS_PEAK_S = RISE_S - BOLUS_LEAD_S;

/** The share of the peak concentration, this long after the arrival time. */
export function bolusAt(sinceArrivalS: number): number {
  const rise = (sinceArrivalS + BOLUS_LEAD_S) / RISE_S;
  return rise > 0 ? rise ** 3 * Math.exp(3 * (1 - rise)) : 0;
}
