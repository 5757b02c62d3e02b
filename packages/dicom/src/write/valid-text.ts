/** Text made to fit its value representation (PS3.5 6.2). */

export const SHORT_STRING = 16;
export const LONG_STRING = 64;
const LONG_TEXT = 10_240;
const NAME_GROUPS = 3;
const NAME_COMPONENTS = 5;

/** Counts UTF-8 bytes, as validators and many archives do, and never splits a character. */
function cut(text: string, mostBytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(mostBytes));
  return text.slice(0, read);
}

/** A backslash would start a second value. */
export function withoutControls(text: string): string {
  return text.replace(/[\p{Cc}\\]+/gu, ' ').trim();
}

export function validString(text: string, mostBytes: number): string {
  return cut(withoutControls(text), mostBytes).trimEnd();
}

/** The standard counts characters, and a value that identifies the patient is not cut if it is legal. */
function isLegal(text: string): boolean {
  return Array.from(text).length <= LONG_STRING;
}

export function validIdentifier(text: string): string {
  return isLegal(text) ? withoutControls(text) : validString(text, LONG_STRING);
}

export function validName(name: string): string {
  const groups = withoutControls(name)
    .split('=', NAME_GROUPS)
    .map((group) => group.split('^', NAME_COMPONENTS).join('^'));
  return groups.every(isLegal) ? groups.join('=') : cut(groups.join('='), LONG_STRING);
}

/** An LT value of one line each; where they do not fit, it ends with `ifCut`. */
export function validLines(lines: readonly string[], ifCut: string): string {
  const text = lines.map((line) => line.replace(/\p{Cc}+/gu, ' ')).join('\r\n');
  if (cut(text, LONG_TEXT) === text) return text;
  const ending = `...\r\n${ifCut}`;
  return cut(text, LONG_TEXT - ending.length) + ending;
}
