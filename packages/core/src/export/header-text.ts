import { strToU8 } from 'fflate';

/** The length of STL's header and of NIfTI's description, less a closing zero. */
const MOST_BYTES = 79;

/** The marks for a short header. Where not all fit whole, each keeps its gist. */
export function headerText(marks: readonly string[], suffix = ''): Uint8Array {
  const whole = marks.join('; ') + suffix;
  const gists = marks.map((mark) => mark.replace(/,.*|(?<!^Verdict):.*/, ''));
  return strToU8(whole.length > MOST_BYTES ? gists.join('; ') + suffix : whole).slice(
    0,
    MOST_BYTES,
  );
}
