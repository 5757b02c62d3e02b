import { textOf, type Dataset } from './attributes';

const DAY_S = 86_400;

export interface Moment {
  /** YYYYMMDD. */
  day: string | null;
  secondsOfDay: number;
  /** Whether the header gives fractions of a second. */
  isFine: boolean;
}

/** A DA value as YYYYMMDD, also from the older form with dots; null if it is no date. */
export function parseDay(text: string): string | null {
  const day = text.replace(/[.-]/g, '');
  return /^[12]\d{3}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(day) ? day : null;
}

/** A TM value, also from the older form with colons or with a decimal comma; null if it is no time. */
export function parseTime(text: string): string | null {
  const match = /^([01]\d|2[0-3])([0-5]\d(([0-5]\d|60)(\.\d+)?)?)?$/.exec(
    text.replace(/:/g, '').replace(',', '.'),
  );
  return match && match[0].slice(0, 'HHMMSS.FFFFFF'.length);
}

function toMoment(dayText: string, timeText: string): Moment | null {
  const time = parseTime(timeText);
  // A time without seconds cannot place a run on a shared clock.
  if (!time || time.length < 'HHMMSS'.length) return null;
  const [hours, minutes, seconds] = [time.slice(0, 2), time.slice(2, 4), time.slice(4)].map(Number);
  const secondsOfDay = hours * 3600 + minutes * 60 + seconds;
  return { day: parseDay(dayText), secondsOfDay, isFine: time.includes('.') };
}

/** From a pair of attributes, such as ContentDate and ContentTime for `Content`. */
export function momentOf(dataset: Dataset, prefix: string): Moment | null {
  return toMoment(textOf(dataset, `${prefix}Date`), textOf(dataset, `${prefix}Time`));
}

/** From a DT attribute, on the clock of the place where it was written. */
export function dateTimeOf(dataset: Dataset, key: string): Moment | null {
  const text = textOf(dataset, key).replace(/[+-]\d{4}$/, '');
  return toMoment(text.slice(0, 8), text.slice(8));
}

/** The shorter way round the clock, so that midnight does not matter. */
export function secondsFrom(first: Moment, second: Moment): number {
  const seconds = second.secondsOfDay - first.secondsOfDay;
  return seconds - DAY_S * Math.round(seconds / DAY_S);
}
