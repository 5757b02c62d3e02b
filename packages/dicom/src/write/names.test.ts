import { VESSEL_TYPE } from '@vessel3d/core/vessel';
import { readDataset } from '../file';
import { describeRun } from '../read';
import { bareRun } from '../testing/datasets';
import { dumpReport, validationErrors } from '../testing/programs';
import { smallResult } from '../testing/results';
import { writeOutputs } from '.';

function named(name: string) {
  const result = smallResult({ report: { anatomy: [{ kind: 'missing', text: 'No ACA.' }] } });
  const [, trunk, tip] = result.model.tree.nodes;
  Object.assign(trunk, {
    type: VESSEL_TYPE.mca,
    naming: { name: 'M1', side: 'left', confidence: 0.9 },
  });
  Object.assign(tip, { type: VESSEL_TYPE.mca, naming: { name, side: null, confidence: 1 } });
  return result;
}

test('each named vessel is a segment with its code, and another name makes another object', () => {
  const [object, renamed] = ['Ast\\ö', 'Other'].map(
    (name) => writeOutputs('segmentation', named(name))[0],
  );
  expect(validationErrors(object.bytes, 'Segmentation')).toEqual([]);
  const [m1, own] = (readDataset(object.bytes, 'segmentation').SegmentSequence as object[]).map(
    (item) => JSON.stringify(item),
  );
  expect(m1).toMatch(/Left M1.*414722000.*7771000/);
  expect(own).toMatch(/Ast ö.*17232002/);
  expect(renamed.sopInstanceUid).not.toBe(object.sopInstanceUid);
});

test('the report gives each named vessel its finding site and side', () => {
  const [{ bytes }] = writeOutputs('report', named('Feeder'));
  expect(validationErrors(bytes, 'Comprehensive3DSR')).toEqual([]);
  expect(dumpReport(bytes)).toMatch(
    /"Left M1"[^]*363698007.*414722000.*\n.*272741003.*7771000[^]*"Feeder"[^]*No ACA/,
  );
});

test.each([
  [{ SeriesDescription: 'DSA LICA 4fps' }, 'left'],
  [{ ProtocolName: 'Rt_common carotid' }, 'right'],
  [{ Laterality: 'R' }, 'right'],
  [{ SeriesDescription: 'Cerebral ICA, cervical, America' }, undefined],
  [{ SeriesDescription: 'L ICA', Laterality: 'R' }, undefined],
])('%j states the side %s', (header, side) => {
  expect(describeRun(bareRun(header), 'run').injectedSide).toBe(side);
});

test.each([
  ['DSA LICA 4fps', 'carotid', 'left'],
  ['R vert', 'vertebral', 'right'],
  ['LVA', 'vertebral', 'left'],
  ['Left external carotid', 'external', 'left'],
  ['RECA', 'external', 'right'],
  ['Vertebral', 'vertebral', undefined],
  ['Vena cava, vertex', undefined, undefined],
  ['L ICA and ECA', undefined, 'left'],
])('"%s" hints at the artery %s', (SeriesDescription, injectedArtery, injectedSide) => {
  expect(describeRun(bareRun({ SeriesDescription }), 'run')).toMatchObject({
    injectedArtery,
    injectedSide,
  });
});
