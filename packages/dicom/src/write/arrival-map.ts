import { arrivalVoxels } from '@vessel3d/core/export';
import { code, CODES } from './codes';
import { commentsOn3d, contentLabel, SERIES_NUMBERS, type TreeSaving } from './derived';
import { encode, type DicomObject } from './encode';
import { spatialIdentity } from './identity';
import { parametricMap } from './parametric-map';
import { axialSlices, groupsFromRuns } from './slices';
import { referencesTo } from './sources';

/** On the volume's voxels. None if nothing has an arrival. */
export function writeArrivalMap(saving: TreeSaving): DicomObject[] {
  const { sources, report } = saving;
  const { grid, values } = arrivalVoxels(saving);
  if (!values.size) return [];
  const [columns, rows, frames] = grid.size;
  const identity = spatialIdentity(saving, 'arrivalMap');
  const object = encode('arrivalMap', 'arrival-map.dcm', {
    ...parametricMap(saving, identity, {
      rows,
      columns,
      frames,
      values,
      series: { number: SERIES_NUMBERS.arrivalMap, name: 'arrival times' },
      label: 'Arrival',
      explanation: 'Bolus at half of its peak, after the first frame',
      quantity: code('126371', 'DCM', 'Bolus Arrival Time'),
      unit: CODES.second,
      groups: groupsFromRuns(grid, referencesTo(sources)),
    }),
    ...contentLabel('ARRIVAL', report),
    ...axialSlices(grid, identity),
    ImageComments: commentsOn3d(report),
  });
  return [object];
}
