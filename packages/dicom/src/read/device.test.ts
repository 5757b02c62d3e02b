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
