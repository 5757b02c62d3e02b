import {
  directionsAlong,
  orientedAxes,
  type CArmAngles,
  type CArmGeometry,
} from '@vessel3d/core/geometry';
import type { SimulatedRun } from '@vessel3d/core/phantom';
import { SOP_CLASSES } from '../read/sop-classes';
import { FRAME_TIME_TAG, FRAME_TIME_VECTOR_TAG } from '../read/timing';
import { CODES } from './codes';
import type { Attributes } from './elements';
import { encode, type DicomObject } from './encode';
import { EQUIPMENT } from './new-series';
import { greyPixels } from './pixels';
import { copyStudy, type Study } from './sources';
import { createUid, hashUid } from './uid';

export interface PhantomStudy {
  patientName: string;
  patientId: string;
  description: string;
  /** The same seed gives the same UIDs, so that an archive takes a second copy for the first. */
  uidSeed?: string;
}

/** One of several in a study, counted from 0. They are five minutes apart. */
export interface PhantomInjection {
  number: number;
  description: string;
}
const INJECTIONS_APART_S = 300;

/** Fixed, so that the same UIDs always go with the same bytes. */
const STUDY_DATE = '20250101';
const STUDY_START_MS = Date.UTC(2025, 0, 1, 12);

const BITS_STORED = 12;
const VALUES_PER_LOG_UNIT = 1000;
const BRIGHTEST_LINEAR = 0xffff;
/** Shows the head, behind which values lie in the upper two thirds of the range. */
const WINDOW = { WindowCenter: 2700, WindowWidth: 2600 };

/** A microsecond, DICOM's finest time. */
const EVEN_WITHIN_MS = 0.001;

export function phantomStudy(about: Required<PhantomStudy>): Study {
  const { patientName, patientId, description, uidSeed } = about;
  return copyStudy([
    {
      StudyInstanceUID: hashUid(`study of ${uidSeed}`),
      PatientName: patientName,
      PatientID: patientId,
      PatientSex: 'O',
      StudyDate: STUDY_DATE,
      StudyTime: timeOfDay(0),
      StudyID: '1',
      StudyDescription: description,
    },
  ]);
}

/** X-Ray Angiographic images, a series each. Two runs are the planes of a biplane pair. */
export function writePhantomRuns(
  runs: readonly SimulatedRun[],
  { uidSeed = createUid(), ...about }: PhantomStudy,
  { number, description }: PhantomInjection = { number: 0, description: 'Simulated DSA' },
): DicomObject[] {
  const uidOf = (part: string): string =>
    hashUid(`${part} of ${uidSeed}${number ? `, injection ${number}` : ''}`);
  const study = phantomStudy({ ...about, uidSeed });
  const isBiplane = runs.length === 2;
  return runs.map((run, index) => {
    const letter = String.fromCharCode('A'.charCodeAt(0) + index);
    const otherPlane = {
      ReferencedSOPClassUID: SOP_CLASSES.angiogram,
      ReferencedSOPInstanceUID: uidOf(`run ${1 - index}`),
      PurposeOfReferenceCodeSequence: CODES.otherPlane,
    };
    return encode('run', `plane-${letter.toLowerCase()}.dcm`, {
      ...study,
      ...EQUIPMENT,
      ...describeGeometry(run.geometry),
      ...describeRoll(run),
      ...describeTiming({ ...run, startS: run.startS + number * INJECTIONS_APART_S }),
      ...describeFrames(run),
      SOPClassUID: SOP_CLASSES.angiogram,
      SOPInstanceUID: uidOf(`run ${index}`),
      SeriesInstanceUID: uidOf(`series ${index}`),
      SeriesNumber: number * runs.length + index + 1,
      InstanceNumber: 1,
      SeriesDescription: run.roll ? 'Simulated roll' : `${description}, plane ${letter}`,
      Modality: 'XA',
      BodyPartExamined: 'HEAD',
      ImageType: ['ORIGINAL', 'PRIMARY', isBiplane ? `BIPLANE ${letter}` : 'SINGLE PLANE'],
      ReferencedImageSequence: isBiplane ? otherPlane : undefined,
      ContrastBolusAgent: 'Simulated iodine',
      RadiationSetting: 'GR',
      KVP: '',
      Exposure: '',
    });
  });
}

function timeOfDay(afterStartS: number): string {
  const microseconds = Math.round(afterStartS * 1e6);
  const second = new Date(STUDY_START_MS + Math.floor(microseconds / 1e6) * 1000);
  const fraction = String(microseconds - Math.floor(microseconds / 1e6) * 1e6).padStart(6, '0');
  return `${second.toISOString().slice(11, 19).replace(/:/g, '')}.${fraction}`;
}

function describeGeometry(geometry: CArmGeometry): Attributes {
  const { right, down } = orientedAxes(geometry, geometry.orientation);
  return {
    PatientPosition: 'HFS',
    PatientOrientation: [right, down].map((axis) => directionsAlong(axis).join('')),
    PositionerMotion: 'STATIC',
    PositionerPrimaryAngle: geometry.primaryAngleDeg,
    PositionerSecondaryAngle: geometry.secondaryAngleDeg,
    DistanceSourceToDetector: geometry.sourceToDetectorMm,
    DistanceSourceToPatient: geometry.sourceToIsocentreMm,
    ImagerPixelSpacing: geometry.pixelSpacingMm,
  };
}

/** One increment a frame, each from the first frame's angle. */
function describeRoll({ roll }: SimulatedRun): Attributes {
  if (!roll) return {};
  const offsets = (angle: keyof CArmAngles): number[] =>
    roll.map((at) => at[angle] - roll[0][angle]);
  return {
    PositionerMotion: 'DYNAMIC',
    PositionerPrimaryAngleIncrement: offsets('primaryAngleDeg'),
    PositionerSecondaryAngleIncrement: offsets('secondaryAngleDeg'),
  };
}

function describeTiming({ timesS, startS }: SimulatedRun): Attributes {
  const time = timeOfDay(startS);
  const stepsMs = timesS.map((timeS, frame) => 1000 * (timeS - timesS[Math.max(0, frame - 1)]));
  const isEven = stepsMs.slice(1).every((stepMs) => Math.abs(stepMs - stepsMs[1]) < EVEN_WITHIN_MS);
  return {
    AcquisitionDate: STUDY_DATE,
    AcquisitionTime: time,
    ContentDate: STUDY_DATE,
    ContentTime: time,
    // OHIF plays a run by its Frame Time alone.
    ...(isEven && stepsMs.length > 1
      ? { FrameIncrementPointer: FRAME_TIME_TAG, FrameTime: stepsMs[1] }
      : { FrameIncrementPointer: FRAME_TIME_VECTOR_TAG, FrameTimeVector: stepsMs }),
  };
}

function describeFrames(run: SimulatedRun): Attributes {
  const values = new Uint16Array(run.frames.length * run.rows * run.columns);
  run.frames.forEach((frame, index) => values.set(frame, index * frame.length));
  const levels = 2 ** BITS_STORED;
  const toLinear = Uint16Array.from({ length: levels }, (_, value) =>
    Math.round(BRIGHTEST_LINEAR * Math.exp((value - levels + 1) / VALUES_PER_LOG_UNIT)),
  );
  const mask = { MaskOperation: 'AVG_SUB', MaskFrameNumbers: run.maskFrames.map((at) => at + 1) };
  return {
    ...greyPixels(run, values, BITS_STORED),
    ...WINDOW,
    PixelIntensityRelationship: 'LOG',
    ModalityLUTSequence: {
      LUTDescriptor: [levels, 0, 16],
      ModalityLUTType: 'US',
      LUTData: toLinear.buffer,
    },
    ...(run.maskFrames.length && { MaskSubtractionSequence: mask, RecommendedViewingMode: 'SUB' }),
  };
}
