import { outlinesOnScan } from '@vessel3d/core/export';
import { caveatsOfReport } from '@vessel3d/core/findings';
import { identify } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import { derivedInstance, SERIES_NUMBERS } from './derived';
import { encode, type DicomObject } from './encode';
import type { ScanSaving } from './scan-saving';
import { frameOfReference } from './slices';
import { instanceReference, scanReferences } from './sources';

/** What planning systems expect a referenced study to be (PS3.3 C.8.8.5). */
const STUDY_CLASS = '1.2.840.10008.3.1.2.3.1';
const YELLOW = [250, 200, 70];

/** The nidus and each sac, as outlines on the scan's slices. None if there is neither. */
export function writeStructureSet(saving: ScanSaving): DicomObject[] {
  const { scan, toScan, model, report } = saving;
  const sacs = model.regions.filter(({ form, isNidus }) => form && !isNidus);
  const structures = [
    ...model.regions.filter(({ isNidus }) => isNidus).map((lesion) => ({ lesion, name: 'Nidus' })),
    ...sacs.map((lesion, at) => ({ lesion, name: `Aneurysm ${at + 1}` })),
  ]
    .map(({ lesion, name }) => ({ name, outlines: outlinesOnScan(lesion, scan, toScan) }))
    .filter(({ outlines }) => outlines.length);
  if (!structures.length) return [];

  const identity = saving.identityFor('structures');
  const { studyUid, seriesUid, sopClassUid } = identify(scan.source);
  const { ContentDate, ContentTime, ...instance } = derivedInstance(saving, identity, {
    sopClassUid: SOP_CLASSES.structureSet,
    modality: 'RTSTRUCT',
    number: SERIES_NUMBERS.structureSet,
    name: 'lesions',
  });
  const object = encode('onScan', 'scan-structures.dcm', {
    ...instance,
    ...frameOfReference(identity),
    OperatorsName: '',
    StructureSetLabel: 'RESEARCH',
    StructureSetDescription: caveatsOfReport(report).marks.join('. '),
    StructureSetDate: ContentDate,
    StructureSetTime: ContentTime,
    ApprovalStatus: 'UNAPPROVED',
    ReferencedFrameOfReferenceSequence: {
      FrameOfReferenceUID: identity.frameOfReferenceUid,
      RTReferencedStudySequence: {
        ReferencedSOPClassUID: STUDY_CLASS,
        ReferencedSOPInstanceUID: studyUid,
        RTReferencedSeriesSequence: {
          SeriesInstanceUID: seriesUid,
          ContourImageSequence: scanReferences(scan).map(instanceReference),
        },
      },
    },
    StructureSetROISequence: structures.map(({ name }, at) => ({
      ROINumber: at + 1,
      ReferencedFrameOfReferenceUID: identity.frameOfReferenceUid,
      ROIName: name,
      ROIGenerationAlgorithm: 'SEMIAUTOMATIC',
    })),
    ROIContourSequence: structures.map(({ outlines }, at) => ({
      ReferencedROINumber: at + 1,
      ROIDisplayColor: YELLOW,
      ContourSequence: outlines.map(({ slice, points }) => {
        const { sopInstanceUid, frame } = scan.slices[slice];
        return {
          ContourImageSequence: {
            ...instanceReference({ seriesUid, sopClassUid, sopInstanceUid }),
            ReferencedFrameNumber: frame === null ? undefined : frame + 1,
          },
          ContourGeometricType: 'CLOSED_PLANAR',
          NumberOfContourPoints: points.length,
          ContourData: points.flat(),
        };
      }),
    })),
    RTROIObservationsSequence: structures.map((_, at) => ({
      ObservationNumber: at + 1,
      ReferencedROINumber: at + 1,
      RTROIInterpretedType: '',
      ROIInterpreter: '',
    })),
  });
  return [object];
}
