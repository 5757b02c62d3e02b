import { segmentsOnScan } from '@vessel3d/core/export';
import {
  cross,
  dot,
  movedBy,
  NO_MOTION,
  normalise,
  turnedBy,
  type Motion,
} from '@vessel3d/core/geometry';
import { volumeOf } from '@vessel3d/core/projector';
import { spacingsMm } from '@vessel3d/core/scan';
import { movedVessels, namedVessels } from '@vessel3d/core/vessel';
import { identify } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import { code } from './codes';
import { contentLabel, derivedInstance, SERIES_NUMBERS, type TreeSaving } from './derived';
import type { Attributes } from './elements';
import { encode, type DicomObject } from './encode';
import { spatialIdentity, uidOf } from './identity';
import type { ScanSaving } from './scan-saving';
import { segmentationOn } from './segmentation';
import { frameOfReference } from './slices';
import { instanceReference, referencesAcross, scanReferences } from './sources';
import { writeStructureSet } from './structure-set';
import { isValidUid } from './uid';
import { volumeInstance } from './volume';

const RIGID = {
  same: code('125021', 'DCM', 'Frame of Reference Identity'),
  found: code('125024', 'DCM', 'Image Content-based Alignment'),
  byHand: code('125025', 'DCM', 'Visual Alignment'),
};

/** They join the scan's study, since a viewer lays an object only on a series of its own study. */
export function writeOnScan(result: TreeSaving): DicomObject[] {
  const { scan, report, model } = result;
  if (!scan || !report.scan) return [];
  const { toScan } = report.scan;
  const frameOfReferenceUid = isValidUid(scan.frameOfReferenceUid)
    ? scan.frameOfReferenceUid
    : uidOf(identify(scan.source).seriesUid, 'frame');
  const saving: ScanSaving = {
    ...result,
    scan,
    toScan,
    joins: scan.source,
    identityFor: (name) => ({
      ...spatialIdentity(result, name, identify(scan.source), toScan, namedVessels(model.tree)),
      frameOfReferenceUid,
    }),
  };
  const volume = volumeInstance(
    volumeOf({ ...movedVessels(toScan, model), planes: [] }),
    saving,
    saving.identityFor('volume on the scan'),
  );
  return [
    writeRegistration(saving),
    encode('onScan', 'scan-volume.dcm', volume),
    ...writeSegments(saving),
    ...writeStructureSet(saving),
  ];
}

function writeRegistration(saving: ScanSaving): DicomObject {
  const { scan, toScan, report, sources } = saving;
  const identity = saving.identityFor('registration');
  const matrix = (motion: Motion, kind: Attributes): Attributes => ({
    RegistrationTypeCodeSequence: kind,
    MatrixSequence: {
      FrameOfReferenceTransformationMatrixType: 'RIGID',
      FrameOfReferenceTransformationMatrix: motion.flat(),
    },
  });
  const images = scanReferences(scan);
  return encode('onScan', 'scan-registration.dcm', {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.registration,
      modality: 'REG',
      number: SERIES_NUMBERS.registration,
      name: 'registration',
    }),
    ...frameOfReference(identity),
    ...contentLabel('RUNS_TO_SCAN', report),
    ...referencesAcross(scan.source, images, sources),
    BodyPartExamined: 'HEAD',
    RegistrationSequence: [
      {
        FrameOfReferenceUID: identity.frameOfReferenceUid,
        ReferencedImageSequence: images.length ? images.map(instanceReference) : undefined,
        MatrixRegistrationSequence: matrix(NO_MOTION, RIGID.same),
      },
      {
        FrameOfReferenceUID: spatialIdentity(saving).frameOfReferenceUid,
        MatrixRegistrationSequence: matrix(
          toScan,
          RIGID[saving.case.scan?.byHand?.isKept ? 'byHand' : 'found'],
        ),
      },
    ],
  });
}

function writeSegments(saving: ScanSaving): DicomObject[] {
  const { scan, toScan } = saving;
  const values = segmentsOnScan(saving, scan, toScan);
  if (!values.size) return [];
  const [across, down] = (
    [
      [1, 0, 0],
      [0, 1, 0],
    ] as const
  ).map((axis) => normalise(turnedBy(scan.toPatient, axis)));
  const [betweenColumns, betweenRows] = spacingsMm(scan);
  const thicknessMm = dot(turnedBy(scan.toPatient, [0, 0, 1]), cross(across, down));
  const { seriesUid, sopClassUid } = identify(scan.source);
  const instance = segmentationOn(saving, values, {
    identity: saving.identityFor('segments on the scan'),
    size: scan.size,
    shared: {
      PixelMeasuresSequence: {
        PixelSpacing: [betweenRows, betweenColumns],
        SliceThickness: thicknessMm,
        SpacingBetweenSlices: thicknessMm,
      },
      PlaneOrientationSequence: { ImageOrientationPatient: [...across, ...down] },
    },
    references: scanReferences(scan),
    slice: (at) => ({
      position: movedBy(scan.toPatient, [0, 0, at]),
      image: { seriesUid, sopClassUid, sopInstanceUid: scan.slices[at].sopInstanceUid },
      frame: scan.slices[at].frame,
    }),
  });
  return [encode('onScan', 'scan-segmentation.dcm', instance)];
}
