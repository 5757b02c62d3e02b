import { PRODUCT } from '@vessel3d/core/basics';
import { segmentVoxels, type SegmentName } from '@vessel3d/core/export';
import { add, type Vec3 } from '@vessel3d/core/geometry';
import { wholeBytes } from '@vessel3d/core/projector';
import { colourOfName, namedVessels, siteOf, type VesselTree } from '@vessel3d/core/vessel';
import { data } from 'dcmjs';
import { SOP_CLASSES } from '../read/sop-classes';
import { code, SIDES } from './codes';
import {
  commentsOn3d,
  contentLabel,
  derivedInstance,
  SERIES_NUMBERS,
  type TreeSaving,
} from './derived';
import type { Attributes } from './elements';
import { encode, type DicomObject, type Instance } from './encode';
import { spatialIdentity, volumeIdentity, type SpatialIdentity } from './identity';
import { greyPixels } from './pixels';
import { dimensions, gridGroups, POSITION_DIMENSION, sourceImage } from './slices';
import { copyLossiness, seriesReferences, type Reference } from './sources';
import { LONG_STRING, validString } from './valid-text';

const ANATOMY = code('91723000', 'SCT', 'Anatomical Structure');
const BLOOD_VESSEL = code('59820001', 'SCT', 'Blood vessel');
const SEGMENTATION = code('113076', 'DCM', 'Segmentation');

interface Segment {
  name: SegmentName | number;
  label: string;
  type: Attributes;
  lab: number[];
}

/** Red, blue, yellow and grey, as CIE L*, a* and b*. A region is not coded as a lesion: it may be none. */
const SEGMENTS: readonly Segment[] = [
  {
    name: 'arteries',
    label: 'Arteries',
    type: code('51114001', 'SCT', 'Artery'),
    lab: [54, 66, 45],
  },
  { name: 'veins', label: 'Veins', type: code('29092000', 'SCT', 'Vein'), lab: [53, 20, -71] },
  { name: 'regions', label: 'Round masses of contrast', type: BLOOD_VESSEL, lab: [83, 8, 68] },
  {
    name: 'nidus',
    label: 'Nidus',
    type: code('24551003', 'SCT', 'Arteriovenous malformation'),
    lab: [83, 8, 68],
  },
  { name: 'doubtful', label: 'Doubtful vessels', type: BLOOD_VESSEL, lab: [66, 0, 0] },
];

const FULL = 255;
const AS_BYTES = {
  SegmentationType: 'FRACTIONAL',
  SegmentationFractionalType: 'OCCUPANCY',
  MaximumFractionalValue: FULL,
};

/** The tags of Referenced Segment Number and of the Segment Identification Sequence. */
const SEGMENT_DIMENSION = {
  DimensionIndexPointer: 0x0062_000b,
  FunctionalGroupPointer: 0x0062_000a,
};

function namedSegments(tree: VesselTree): Segment[] {
  return namedVessels(tree).map((vessel, name) => {
    const site = siteOf(tree.nodes[vessel.nodes[0]]);
    return {
      name,
      label: validString(vessel.title, LONG_STRING) || 'Vessel',
      type: {
        ...(site ? code(site.code.value, site.code.scheme, site.code.meaning) : BLOOD_VESSEL),
        SegmentedPropertyTypeModifierCodeSequence: vessel.side ? SIDES[vessel.side] : undefined,
      },
      lab: data.Colors.rgb2LAB(colourOfName(vessel).map((byte) => byte / 255)),
    };
  });
}

/** The slices that segments lie on. */
interface Ground {
  identity: SpatialIdentity;
  size: readonly number[];
  /** The functional groups that all frames share. */
  shared: Attributes;
  references: readonly Reference[];
  /** `frame` counts from 0, and is null in an image of one frame. */
  slice(at: number): { position: Vec3; image: Reference; frame: number | null };
}

export function writeSegmentation(saving: TreeSaving): DicomObject {
  const { model, sources, report } = saving;
  const { grid, values } = segmentVoxels(saving);
  const image = { ...volumeIdentity(model, sources, report), sopClassUid: SOP_CLASSES.volume };
  const instance = segmentationOn(saving, values, {
    identity: spatialIdentity(saving, 'segmentation', namedVessels(model.tree)),
    size: grid.size,
    shared: gridGroups(grid),
    // Only the volume, which names the runs: OHIF would lay the segments on a run that was listed.
    references: [image],
    slice: (frame) => ({
      position: add(grid.originMm, [0, 0, frame * grid.voxelMm]),
      image,
      frame,
    }),
  });
  return encode('segmentation', 'segmentation.dcm', instance);
}

/** Each voxel is in one segment or in none. Empty segments and frames are left out. */
export function segmentationOn(
  saving: TreeSaving,
  values: ReadonlyMap<number, Segment['name']>,
  ground: Ground,
): Instance {
  const { model, sources, report } = saving;
  const {
    identity,
    size: [columns, rows, slices],
  } = ground;
  const names = new Set(values.values());
  const segments = [...namedSegments(model.tree), ...SEGMENTS].filter(({ name }) =>
    names.has(name),
  );
  const numbers = new Map(segments.map(({ name }, index) => [name, index + 1]));

  // A frame's key counts through the slices of each segment in turn.
  const keyOf = (voxel: number, name: Segment['name']): number =>
    (numbers.get(name) ?? 0) * slices + Math.floor(voxel / (rows * columns));
  const keys = [...new Set(Array.from(values, ([voxel, name]) => keyOf(voxel, name)))];
  const frames = new Map(keys.sort((a, b) => a - b).map((key, frame) => [key, frame]));
  // A scan's width is given, so where that is odd each voxel takes a byte.
  const depth = columns === wholeBytes(columns) ? 1 : 8;
  const bits = new Uint8Array(2 * Math.ceil((depth * keys.length * rows * columns) / 16));
  for (const [voxel, name] of values) {
    const at = (frames.get(keyOf(voxel, name)) ?? 0) * rows * columns + (voxel % (rows * columns));
    if (depth === 1) bits[Math.floor(at / 8)] |= 1 << (at % 8);
    else bits[at] = FULL;
  }

  return {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.segmentation,
      modality: 'SEG',
      number: SERIES_NUMBERS.segmentation,
      name: 'segments',
    }),
    ...seriesReferences(ground.references),
    ...copyLossiness(sources),
    ...contentLabel('VESSELS', report),
    ...dimensions(identity, [SEGMENT_DIMENSION, POSITION_DIMENSION]),
    ...greyPixels({ rows, columns }, new Uint16Array(), depth),
    BitsAllocated: depth,
    NumberOfFrames: keys.length,
    PixelData: bits.buffer,
    ImageType: ['DERIVED', 'PRIMARY'],
    ImageComments: commentsOn3d(report),
    ...(depth === 1 ? { SegmentationType: 'BINARY' } : AS_BYTES),
    SegmentsOverlap: 'NO',
    SegmentSequence: segments.map(({ label, type, lab: [l, a, b] }, index) => ({
      SegmentNumber: index + 1,
      SegmentLabel: label,
      SegmentAlgorithmType: 'SEMIAUTOMATIC',
      SegmentAlgorithmName: PRODUCT.name,
      SegmentedPropertyCategoryCodeSequence: ANATOMY,
      SegmentedPropertyTypeCodeSequence: type,
      RecommendedDisplayCIELabValue: [l / 100, (a + 128) / 255, (b + 128) / 255].map((share) =>
        Math.round(0xffff * share),
      ),
    })),
    SharedFunctionalGroupsSequence: ground.shared,
    PerFrameFunctionalGroupsSequence: keys.map((key) => {
      const [segment, slice] = [Math.floor(key / slices), key % slices];
      const { position, image, frame } = ground.slice(slice);
      return {
        PlanePositionSequence: { ImagePositionPatient: position },
        FrameContentSequence: { DimensionIndexValues: [segment, slice + 1] },
        SegmentIdentificationSequence: { ReferencedSegmentNumber: segment },
        DerivationImageSequence: {
          DerivationCodeSequence: SEGMENTATION,
          SourceImageSequence: {
            ...sourceImage(image),
            ReferencedFrameNumber: frame === null ? undefined : frame + 1,
          },
        },
      };
    }),
  };
}
