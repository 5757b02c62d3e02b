/** Whether its comma may as well group thousands, as in 1,200. */
export function isAmbiguousDecimal(text: string): boolean {
  return /^[+\-−]?[1-9]\d{0,2},\d{3}$/.test(text.trim());
}

/** A number as people type it, with a decimal point or comma; NaN if it is none, or is ambiguous. */
export function parseDecimal(typed: string): number {
  const text = typed.trim().replace(/^[−–]/, '-');
  const isDecimal = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/.test(text) && !isAmbiguousDecimal(text);
  return isDecimal ? Number(text.replace(',', '.')) : NaN;
}

/** As `toFixed`, but never a zero with a minus sign. */
export const toDigits = (value: number, digits: number): string =>
  Number(value.toFixed(digits)).toFixed(digits);
