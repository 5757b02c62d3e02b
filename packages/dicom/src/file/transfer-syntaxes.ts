export const IMPLICIT = '1.2.840.10008.1.2';
export const EXPLICIT = `${IMPLICIT}.1`;
export const DEFLATED = `${IMPLICIT}.1.99`;
export const BIG_ENDIAN = `${IMPLICIT}.2`;
