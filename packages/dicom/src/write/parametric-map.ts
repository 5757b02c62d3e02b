import type { ImageSize } from '@vessel3d/core/geometry';
import { SOP_CLASSES } from '../read/sop-classes';
import { code } from './codes';
import { derivedInstance, IMAGE_FLAGS, type Listed } from './derived';
import type { Attributes } from './elements';
import type { Instance } from './encode';
import type { Identity } from './identity';
import { greyPixels } from './pixels';
import { copyLossiness, referencesTo, seriesReferences } from './sources';

const IMAGE_TYPE = ['DERIVED', 'PRIMARY', 'VOLUME', 'QUANTITY'];
const HIGHEST_STORED = 0xffff;
const FINEST_STEP = 0.001;

export interface Mapped extends ImageSize {
  frames: number;
  /** By their index among all frames' pixels. There is at least one. */
  values: ReadonlyMap<number, number>;
  series: { number: number; name: string };
  label: string;
  explanation: string;
  quantity: Attributes;
  unit: Attributes;
  /** The functional groups that place it. */
  groups: Attributes;
}

/** All of a Parametric Map but its frames' places and its comments. A stored 0 is no value. */
export function parametricMap(saving: Listed, identity: Identity, map: Mapped): Instance {
  const sorted = Float64Array.from(map.values.values()).sort();
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  // Where they can be, stored values are plain thousandths, for viewers that ignore the mapping.
  const zero = Math.min(0, Math.ceil(least) - 1);
  const step = FINEST_STEP * Math.ceil((most - zero) / FINEST_STEP / HIGHEST_STORED);
  const storedFor = (value: number): number => Math.max(1, Math.round((value - zero) / step));
  const stored = new Uint16Array(map.columns * map.rows * map.frames);
  for (const [at, value] of map.values) stored[at] = storedFor(value);
  return {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.parametricMap,
      modality: 'XA',
      ...map.series,
    }),
    ...seriesReferences(referencesTo(saving.sources)),
    ...copyLossiness(saving.sources),
    ...greyPixels(map, stored, 16),
    ...IMAGE_FLAGS,
    ImageType: IMAGE_TYPE,
    RecognizableVisualFeatures: 'NO',
    SharedFunctionalGroupsSequence: {
      ...map.groups,
      ParametricMapFrameTypeSequence: { FrameType: IMAGE_TYPE },
      FrameVOILUTSequence: { WindowCenter: storedFor(most) / 2, WindowWidth: storedFor(most) },
      PixelValueTransformationSequence: { RescaleIntercept: 0, RescaleSlope: 1, RescaleType: 'US' },
      RealWorldValueMappingSequence: {
        LUTLabel: map.label,
        LUTExplanation: `${map.explanation}; 0 is no value`,
        MeasurementUnitsCodeSequence: map.unit,
        RealWorldValueFirstValueMapped: 1,
        RealWorldValueLastValueMapped: HIGHEST_STORED,
        RealWorldValueIntercept: zero,
        RealWorldValueSlope: step,
        QuantityDefinitionSequence: {
          ValueType: 'CODE',
          ConceptNameCodeSequence: code('246205007', 'SCT', 'Quantity'),
          ConceptCodeSequence: map.quantity,
        },
      },
    },
  };
}
