import type { Report } from '@vessel3d/core/case';
import { letteredVolume } from '@vessel3d/core/export';
import { isUnscaled } from '@vessel3d/core/findings';
import { filledVoxels, STORED_FOR_ONE, storedValues, type Volume } from '@vessel3d/core/projector';
import type { Dataset } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import { CODES } from './codes';
import { commentsOn3d, derivedInstance, IMAGE_FLAGS, SERIES_NUMBERS, type Listed } from './derived';
import { encode, type DicomObject, type Instance } from './encode';
import { randomIdentity, type SpatialIdentity } from './identity';
import { greyPixels } from './pixels';
import { axialSlices, groupsFromRuns } from './slices';
import { copyLossiness, referencesAcross, referencesTo } from './sources';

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

/** An X-Ray 3D Angiographic image of axial slices, from the feet up. Without an identity it gets new UIDs. */
export function writeVolume(
  plain: Volume,
  sources: readonly Dataset[],
  report: Report,
  saveNumber?: number,
  identity: SpatialIdentity = randomIdentity(),
): DicomObject {
  const volume = isUnscaled(report) ? letteredVolume(plain) : plain;
  const listed = { sources, report, case: { saveNumber } };
  return encode('volume', 'volume.dcm', volumeInstance(volume, listed, identity));
}

export function volumeInstance(
  volume: Volume,
  listed: Listed & { report: Report },
  identity: SpatialIdentity,
): Instance {
  const { sources, report, joins = sources[0] } = listed;
  const [columns, rows] = volume.size;
  const stored = storedValues(volume);
  const brightest =
    filledVoxels(volume.values).reduce((most, at) => Math.max(most, stored[at]), 0) ||
    STORED_FOR_ONE;
  const references = referencesTo(sources);
  return {
    ...derivedInstance(listed, identity, {
      sopClassUid: SOP_CLASSES.volume,
      modality: 'XA',
      number: SERIES_NUMBERS.volume,
      name: listed.joins ? 'volume on the scan' : 'volume',
    }),
    ...referencesAcross(joins, [], sources),
    ...copyLossiness(sources),
    ...greyPixels({ rows, columns }, stored, 16),
    ...VOLUME_PROPERTIES,
    ...IMAGE_FLAGS,
    ...axialSlices(volume, identity),
    ImageComments: commentsOn3d(report),
    ImageType: IMAGE_TYPE,
    ContrastBolusAgentSequence: CONTRAST_AGENT,
    SharedFunctionalGroupsSequence: {
      ...groupsFromRuns(volume, references),
      FrameVOILUTSequence: { WindowCenter: brightest / 2, WindowWidth: brightest },
      XRay3DFrameTypeSequence: { FrameType: IMAGE_TYPE, ...VOLUME_PROPERTIES },
      ContrastBolusUsageSequence: CONTRAST_USAGE,
    },
  };
}
