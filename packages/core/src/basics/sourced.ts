/** Read from the header, derived or assumed by us, or typed by the user. */
export type Provenance = 'header' | 'estimated' | 'entered';

/** A value that carries where it came from. */
export interface Sourced<T> {
  value: T;
  from: Provenance;
  /** For an estimate: how it was made, to follow "estimated", as in "from the field of view". */
  note?: string;
}
