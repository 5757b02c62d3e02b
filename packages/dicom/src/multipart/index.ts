import { utilities } from 'dcmjs';

/** How DICOMweb wraps files. */
export const { multipartDecode, multipartEncode } = utilities.message;
