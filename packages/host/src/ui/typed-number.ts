import { strings } from '../strings';

/** A number as people type it, with a decimal point or comma; or else why it is not one. */
export function parseTypedNumber(typed: string): number | string {
  const text = typed.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return strings.form.ambiguous(text);
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return strings.form.notANumber;
  return Number(text.replace(',', '.'));
}
