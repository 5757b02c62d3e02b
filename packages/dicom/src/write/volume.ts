import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import { STORED_FOR_ONE, storedValues, type Volume } from '@vessel3d/core/reconstruct';
import type { Dataset } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import { CODES } from './codes';
import { encode, type Attributes, type DicomObject } from './encode';
import { createInstance, takeTime } from './new-series';
import { greyPixels } from './pixels';
import {
  copyLossiness,
  copyStudy,
  instanceReference,
  referencesTo,
  seriesReferences,
  type Reference,
} from './sources';
import { createUid } from './uid';
import { LONG_STRING, validLines, validString } from './valid-text';

/** After any series that a scanner numbers. */
const SERIES_NUMBER = 9001;

const IMAGE_POSITION_TAG = 0x0020_0032;
const PLANE_POSITION_TAG = 0x0020_9113;

const IMAGE_TYPE = ['DERIVED', 'PRIMARY', 'VOLUME', 'NONE'];
const VOLUME_PROPERTIES = {
  PixelPresentation: 'MONOCHROME',
  VolumetricProperties: 'VOLUME',
  VolumeBasedCalculationTechnique: 'NONE',
};

const CONTRAST_AGENT = {
  ...CODES.contrastAgent,
  ContrastBolusAgentNumber: 1,
  ContrastBolusAdministrationRouteSequence: CODES.intraArterial,
  ContrastBolusIngredientCodeSequence: [],
  ContrastBolusVolume: '',
  ContrastBolusIngredientConcentration: '',
};
const CONTRAST_USAGE = {
  ContrastBolusAgentNumber: 1,
  ContrastBolusAgentAdministered: 'YES',
  ContrastBolusAgentDetected: 'YES',
  ContrastBolusAgentPhase: '',
};

/** An X-Ray 3D Angiographic image of axial slices, from the feet up. */
export function writeVolume(
  volume: Volume,
  sources: readonly Dataset[],
  report: Report,
): DicomObject {
  const [columns, rows] = volume.size;
  const stored = storedValues(volume);
  const references = referencesTo(sources);
  const heading = `${RESEARCH_LABEL}, not for diagnosis. Method: ${report.method}.`;
  return encode('volume', 'volume.dcm', {
    ...createInstance(copyStudy(sources), SOP_CLASSES.volume, takeTime()),
    ...seriesReferences(references),
    ...copyLossiness(sources),
    ...greyPixels({ rows, columns }, stored, 16),
    ...VOLUME_PROPERTIES,
    ...describeSlices(volume),
    Modality: 'XA',
    SeriesNumber: SERIES_NUMBER,
    SeriesDescription: validString(`${RESEARCH_LABEL} (${report.method})`, LONG_STRING),
    ImageComments: validLines([heading, ...report.warnings], 'The saved case has every warning.'),
    ImageType: IMAGE_TYPE,
    ContentQualification: 'RESEARCH',
    BurnedInAnnotation: 'NO',
    PresentationLUTShape: 'IDENTITY',
    ContrastBolusAgentSequence: CONTRAST_AGENT,
    SharedFunctionalGroupsSequence: sharedGroups(volume, stored, references),
  });
}

function greatestOf(values: Uint16Array): number {
  let greatest = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > greatest) greatest = values[at];
  return greatest;
}

function describeSlices({ size, originMm: [x, y, z], voxelMm }: Volume): Attributes {
  const organization = { DimensionOrganizationUID: createUid() };
  return {
    FrameOfReferenceUID: createUid(),
    PositionReferenceIndicator: '',
    DimensionOrganizationType: '3D',
    DimensionOrganizationSequence: organization,
    DimensionIndexSequence: {
      ...organization,
      DimensionIndexPointer: IMAGE_POSITION_TAG,
      FunctionalGroupPointer: PLANE_POSITION_TAG,
    },
    PerFrameFunctionalGroupsSequence: Array.from({ length: size[2] }, (_, slice) => ({
      FrameContentSequence: { DimensionIndexValues: slice + 1 },
      PlanePositionSequence: { ImagePositionPatient: [x, y, z + slice * voxelMm] },
    })),
  };
}

function sharedGroups(
  { voxelMm }: Volume,
  stored: Uint16Array,
  references: readonly Reference[],
): Attributes {
  const brightest = greatestOf(stored) || STORED_FOR_ONE;
  return {
    PixelMeasuresSequence: {
      PixelSpacing: [voxelMm, voxelMm],
      SliceThickness: voxelMm,
      SpacingBetweenSlices: voxelMm,
    },
    PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, 1, 0] },
    FrameVOILUTSequence: { WindowCenter: brightest / 2, WindowWidth: brightest },
    FrameAnatomySequence: { FrameLaterality: 'U', AnatomicRegionSequence: CODES.brain },
    XRay3DFrameTypeSequence: { FrameType: IMAGE_TYPE, ...VOLUME_PROPERTIES },
    ContrastBolusUsageSequence: CONTRAST_USAGE,
    DerivationImageSequence: {
      DerivationCodeSequence: CODES.reconstruction,
      SourceImageSequence: references.map((reference) => ({
        ...instanceReference(reference),
        PurposeOfReferenceCodeSequence: CODES.sourceImage,
      })),
    },
  };
}
