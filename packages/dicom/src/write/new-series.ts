import { PRODUCT } from '@vessel3d/core/basics';
import type { Attributes } from './elements';
import type { Instance } from './encode';
import type { Study } from './sources';
import { createUid } from './uid';

export const EQUIPMENT: Attributes = {
  Manufacturer: PRODUCT.name,
  ManufacturerModelName: PRODUCT.name,
  DeviceSerialNumber: 'none',
  SoftwareVersions: PRODUCT.version,
};

export interface LocalTime {
  date: string;
  /** With milliseconds. */
  time: string;
  /** From UTC, as in +0130. */
  offset: string;
}

let latestMs = 0;

/** Never the same twice, so that saves in quick succession sort. */
export function takeTime(): LocalTime {
  latestMs = Math.max(Date.now(), latestMs + 1);
  const offsetMinutes = -new Date(latestMs).getTimezoneOffset();
  const digits = new Date(latestMs + offsetMinutes * 60_000).toISOString().replace(/[-:TZ]/g, '');
  const [hours, minutes] = [Math.floor(Math.abs(offsetMinutes) / 60), Math.abs(offsetMinutes) % 60];
  const offset = (offsetMinutes < 0 ? '-' : '+') + String(hours * 100 + minutes).padStart(4, '0');
  return { date: digits.slice(0, 8), time: digits.slice(8), offset };
}

/** The only instance of a new series in the study. */
export function createInstance(study: Study, sopClassUid: string, now: LocalTime): Instance {
  return {
    ...study,
    ...EQUIPMENT,
    SOPClassUID: sopClassUid,
    SOPInstanceUID: createUid(),
    SeriesInstanceUID: createUid(),
    InstanceNumber: 1,
    SeriesDate: now.date,
    SeriesTime: now.time,
    ContentDate: now.date,
    ContentTime: now.time,
  };
}
