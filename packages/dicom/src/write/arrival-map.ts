import { arrivalVoxels } from '@vessel3d/core/export';
import { SOP_CLASSES } from '../read/sop-classes';
import { code, CODES } from './codes';
import {
  commentsOn3d,
  contentLabel,
  derivedInstance,
  IMAGE_FLAGS,
  SERIES_NUMBERS,
  type TreeSaving,
} from './derived';
import { encode, type DicomObject } from './encode';
import { spatialIdentity } from './identity';
import { greyPixels } from './pixels';
import { axialSlices, groupsFromRuns } from './slices';
import { copyLossiness, referencesTo, seriesReferences } from './sources';

const IMAGE_TYPE = ['DERIVED', 'PRIMARY', 'VOLUME', 'QUANTITY'];
const HIGHEST_STORED = 0xffff;
const FINEST_STEP_S = 0.001;

const QUANTITY = {
  ValueType: 'CODE',
  ConceptNameCodeSequence: code('246205007', 'SCT', 'Quantity'),
  ConceptCodeSequence: code('126371', 'DCM', 'Bolus Arrival Time'),
};

/** A Parametric Map on the volume's voxels, where 0 is no value. None if nothing has an arrival. */
export function writeArrivalMap(saving: TreeSaving): DicomObject[] {
  const { sources, report } = saving;
  const { grid, values } = arrivalVoxels(saving);
  if (!values.size) return [];
  const [columns, rows, slices] = grid.size;
  const timesS = Float64Array.from(values.values()).sort();
  const [earliestS, latestS] = [timesS[0], timesS[timesS.length - 1]];
  // Where they can be, stored values are plain ms, for viewers that ignore the mapping.
  const zeroS = Math.min(0, Math.ceil(earliestS) - 1);
  const stepS = FINEST_STEP_S * Math.ceil((latestS - zeroS) / FINEST_STEP_S / HIGHEST_STORED);
  const storedFor = (timeS: number): number => Math.max(1, Math.round((timeS - zeroS) / stepS));
  const stored = new Uint16Array(columns * rows * slices);
  for (const [voxel, timeS] of values) stored[voxel] = storedFor(timeS);

  const identity = spatialIdentity(saving, 'arrivalMap');
  const runs = referencesTo(sources);
  const object = encode('arrivalMap', 'arrival-map.dcm', {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.parametricMap,
      modality: 'XA',
      number: SERIES_NUMBERS.arrivalMap,
      name: 'arrival times',
    }),
    ...seriesReferences(runs),
    ...copyLossiness(sources),
    ...contentLabel('ARRIVAL', report),
    ...greyPixels({ rows, columns }, stored, 16),
    ...axialSlices(grid, identity),
    ...IMAGE_FLAGS,
    ImageType: IMAGE_TYPE,
    ImageComments: commentsOn3d(report),
    RecognizableVisualFeatures: 'NO',
    SharedFunctionalGroupsSequence: {
      ...groupsFromRuns(grid, runs),
      ParametricMapFrameTypeSequence: { FrameType: IMAGE_TYPE },
      FrameVOILUTSequence: {
        WindowCenter: storedFor(latestS) / 2,
        WindowWidth: storedFor(latestS),
      },
      PixelValueTransformationSequence: { RescaleIntercept: 0, RescaleSlope: 1, RescaleType: 'US' },
      RealWorldValueMappingSequence: {
        LUTLabel: 'Arrival',
        LUTExplanation: 'Bolus at half of its peak, after the first frame; 0 is no value',
        MeasurementUnitsCodeSequence: CODES.second,
        RealWorldValueFirstValueMapped: 1,
        RealWorldValueLastValueMapped: HIGHEST_STORED,
        RealWorldValueIntercept: zeroS,
        RealWorldValueSlope: stepS,
        QuantityDefinitionSequence: QUANTITY,
      },
    },
  });
  return [object];
}
