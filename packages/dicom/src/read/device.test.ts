import { bareRun } from '../testing/datasets';
import { describeRun, type Dataset } from '.';

const deviceOf = (more: Dataset): string | undefined =>
  describeRun(bareRun({ Manufacturer: 'GE', ManufacturerModelName: 'DL', ...more }), 'run').device;

test('a device is named by its maker, model, serial number or station, detector and plane', () => {
  const plane = { ImageType: ['ORIGINAL', 'PRIMARY', 'BIPLANE B'], DetectorID: 'FD2' };
  expect(deviceOf({ DeviceSerialNumber: '17 ', StationName: 'NEURO', ...plane })).toBe(
    'GE, DL, 17, detector FD2, plane B',
  );
  expect(deviceOf({ StationName: 'NEURO' })).toBe('GE, DL, NEURO');
});

test('a model alone names no device', () => {
  expect(deviceOf({})).toBeUndefined();
});

test('an answer for unflipped runs is not one for flipped runs', () => {
  const flips = { FieldOfViewRotation: 90, '00190010': 'GEMS_DL_IMG_01', '00191095': 'NO\\YES' };
  expect(deviceOf({ StationName: 'NEURO', ...flips })).toBe(
    'GE, DL, NEURO, field turned 90°, flipped vertically',
  );
});
