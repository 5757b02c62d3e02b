const IMPLICIT = '1.2.840.10008.1.2';
const compressed = (...endings: number[]): string[] =>
  endings.map((ending) => `${IMPLICIT}.4.${ending}`);

export const EXPLICIT = `${IMPLICIT}.1`;
export const DEFLATED = `${IMPLICIT}.1.99`;
export const BIG_ENDIAN = `${IMPLICIT}.2`;
export const RLE = `${IMPLICIT}.5`;
export const LOSSY_JPEG = compressed(50, 51);
export const LOSSLESS_JPEG = compressed(57, 70);
export const JPEG_LS = compressed(80, 81);
export const JPEG_2000 = compressed(90, 91);
export const HIGH_THROUGHPUT_JPEG_2000 = compressed(201, 202, 203);
