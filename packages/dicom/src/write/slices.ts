import type { Volume } from '@vessel3d/core/projector';
import { CODES } from './codes';
import type { Attributes } from './elements';
import { uidOf, type SpatialIdentity } from './identity';
import { instanceReference, type Reference } from './sources';

type Grid = Omit<Volume, 'values'>;

/** The tags of Image Position (Patient) and of the Plane Position Sequence. */
export const POSITION_DIMENSION = {
  DimensionIndexPointer: 0x0020_0032,
  FunctionalGroupPointer: 0x0020_9113,
};

export function frameOfReference({ frameOfReferenceUid }: SpatialIdentity): Attributes {
  return { FrameOfReferenceUID: frameOfReferenceUid, PositionReferenceIndicator: '' };
}

export function dimensions(identity: SpatialIdentity, pointers: readonly Attributes[]): Attributes {
  const organization = { DimensionOrganizationUID: uidOf(identity.sopInstanceUid, 'dimensions') };
  return {
    ...frameOfReference(identity),
    DimensionOrganizationSequence: organization,
    DimensionIndexSequence: pointers.map((pointer) => ({ ...organization, ...pointer })),
  };
}

function slicePosition({ originMm: [x, y, z], voxelMm }: Grid, slice: number): Attributes {
  return { PlanePositionSequence: { ImagePositionPatient: [x, y, z + slice * voxelMm] } };
}

/** A frame for every slice, from the feet up. */
export function axialSlices(grid: Grid, identity: SpatialIdentity): Attributes {
  return {
    ...dimensions(identity, [POSITION_DIMENSION]),
    DimensionOrganizationType: '3D',
    PerFrameFunctionalGroupsSequence: Array.from({ length: grid.size[2] }, (_, slice) => ({
      FrameContentSequence: { DimensionIndexValues: slice + 1 },
      ...slicePosition(grid, slice),
    })),
  };
}

export function gridGroups({ voxelMm }: Grid): Attributes {
  return {
    PixelMeasuresSequence: {
      PixelSpacing: [voxelMm, voxelMm],
      SliceThickness: voxelMm,
      SpacingBetweenSlices: voxelMm,
    },
    PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, 1, 0] },
  };
}

export function sourceImage(reference: Reference): Attributes {
  return { ...instanceReference(reference), PurposeOfReferenceCodeSequence: CODES.sourceImage };
}

/** The shared functional groups of an image that was reconstructed from these runs. */
export function groupsFromRuns(grid: Grid, runs: readonly Reference[]): Attributes {
  return {
    ...gridGroups(grid),
    FrameAnatomySequence: { FrameLaterality: 'U', AnatomicRegionSequence: CODES.brain },
    DerivationImageSequence: {
      DerivationCodeSequence: CODES.reconstruction,
      SourceImageSequence: runs.map(sourceImage),
    },
  };
}
