/** Runs as attributes and pixels, and the files that DCMTK makes of them. */
import type { SimulatedRun } from '@vessel3d/core/phantom';
import { data } from 'dcmjs';
import { XA } from './datasets';
import { fromDump } from './programs';

type Value = string | number | undefined | readonly number[] | Header | Header[] | Uint16Array;
export interface Header {
  [keyword: string]: Value;
}

export interface Scan {
  header: Header;
  frames: Uint16Array[];
}

const AMBIGUOUS_VRS = { LUTDescriptor: 'US', LUTData: 'OW' };
let uidCount = 0;

export const newUid = (): string => `1.2.3.4.${++uidCount}`;

/** Classic XA with logarithmic values of 12 bits, in a series of its own. */
export function scanOf(run: SimulatedRun, more: Header = {}): Scan {
  const { geometry, timesS } = run;
  const header = {
    SOPClassUID: XA,
    StudyInstanceUID: '1.2.3',
    SeriesInstanceUID: newUid(),
    InstanceNumber: 1,
    Modality: 'XA',
    PatientID: 'P1',
    PatientName: 'Doe^Jane',
    ImageType: 'ORIGINAL\\PRIMARY\\SINGLE PLANE',
    AcquisitionDate: '20250101',
    AcquisitionTime: clockAt(12 * 3600 + run.startS).time,
    PositionerPrimaryAngle: geometry.primaryAngleDeg,
    PositionerSecondaryAngle: geometry.secondaryAngleDeg,
    DistanceSourceToDetector: geometry.sourceToDetectorMm,
    DistanceSourceToPatient: geometry.sourceToIsocentreMm,
    ImagerPixelSpacing: geometry.pixelSpacingMm,
    PatientOrientation: geometry.orientation.join('\\'),
    FrameTimeVector: timesS.map((timeS, at) => Math.round(1000 * (timeS - (timesS[at - 1] ?? 0)))),
    Rows: run.rows,
    Columns: run.columns,
    NumberOfFrames: run.frames.length,
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    PixelRepresentation: 0,
    BitsStored: 12,
    PixelIntensityRelationship: 'LOG',
    MaskSubtractionSequence: {
      MaskOperation: 'AVG_SUB',
      MaskFrameNumbers: run.maskFrames.map((at) => at + 1),
    },
  };
  return { header: { ...header, ...more }, frames: run.frames };
}

export function changed(scan: Scan, more: Header, frames = scan.frames): Scan {
  return { header: { ...scan.header, ...more }, frames };
}

/** Counted from the midnight that begins the year 2025. */
export function clockAt(seconds: number): { date: string; time: string } {
  const stamp = new Date(Date.UTC(2025, 0, 1) + Math.round(1000 * seconds)).toISOString();
  const [date, time] = stamp.replace(/[-:Z]/g, '').split('T');
  return { date, time };
}

export function fileOf({ header, frames }: Scan): Buffer {
  const bits = Number(header.BitsStored);
  const samples = new (bits > 8 ? Uint16Array : Uint8Array)(frames.length * frames[0].length);
  frames.forEach((frame, at) => samples.set(frame, at * frame.length));
  const whole = { SOPInstanceUID: newUid(), BitsAllocated: bits > 8 ? 16 : 8, HighBit: bits - 1 };
  const pixels = Buffer.concat([Buffer.from(samples.buffer), Buffer.alloc(samples.byteLength % 2)]);
  return fromDump(dumpOf({ ...whole, ...header }), pixels, bits > 8 ? 'OW' : 'OB');
}

/** In the form that dcmdump prints. Text is taken byte for byte, as Latin-1. */
function dumpOf(header: Header): string[] {
  return Object.entries(header).flatMap(([keyword, value]) => {
    if (value === undefined) return [];
    const entry = data.DicomMetaDictionary.nameMap[keyword];
    const vr = AMBIGUOUS_VRS[keyword] ?? entry.vr;
    if (vr === 'SQ') {
      const items = [value as Header].flat().map((item) => dumpOf(item));
      const body = items.flatMap((lines) => ['(fffe,e000) na', ...lines, '(fffe,e00d) na']);
      return [`${entry.tag} SQ`, ...body, '(fffe,e0dd) na'];
    }
    const values =
      value instanceof Uint16Array ? [...value].map((word) => word.toString(16)) : [value];
    const text = values.flat().join('\\');
    return `${entry.tag} ${vr} ${/^(US|SS|FL|FD|OW)$/.test(vr) ? text : `[${text}]`}`;
  });
}
