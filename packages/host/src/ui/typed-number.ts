import { isAmbiguousDecimal, parseDecimal } from '@vessel3d/core/basics';
import { strings } from '../strings';

/** A number as people type it, with a decimal point or comma; or else why it is not one. */
export function parseTypedNumber(typed: string): number | string {
  if (isAmbiguousDecimal(typed)) return strings.form.ambiguous(typed.trim());
  const number = parseDecimal(typed);
  return Number.isNaN(number) ? strings.form.notANumber : number;
}
