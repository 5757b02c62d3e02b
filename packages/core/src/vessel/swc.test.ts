import { formatSwc, parseSwc } from './swc';
import type { VesselTree } from './vessel-tree';

test('nine columns survive writing and reading', () => {
  const tree: VesselTree = {
    nodes: [
      { position: [1, -2.5, 3], radiusMm: 2, parent: -1, type: 1, arrivalS: 0, confidence: 1 },
      { position: [4, 5, 6], radiusMm: 0.5, parent: 0, type: 3, arrivalS: null, confidence: 0.25 },
    ],
  };
  const text = formatSwc(tree);
  expect(text.split('\n')[1]).toBe('1 1 1.000 -2.500 3.000 2.000 -1 0.0000 1.000');
  expect(parseSwc(text, 't.swc')).toEqual(tree);
});

test('seven columns suffice, with any ids, order, spacing and line ends', () => {
  const text =
    '\uFEFF# traced\r\n\r\n 30\t3 3 0 0 1 20 # tip\r\n10 1 1 0 0 1 -1\r20 1 2e0 0 0 1 10';
  expect(parseSwc(text, 't.swc').nodes).toMatchObject([
    { position: [1, 0, 0], parent: -1, arrivalS: null, confidence: 1 },
    { position: [2, 0, 0], parent: 0 },
    { position: [3, 0, 0], parent: 1 },
  ]);
});

test.each([
  '1 1 0,5 −2 0 1,25 -1',
  'id;type;x;y;z;radius;parent\n1;1;0,5;-2;0;1,25;-1\n;;;;;;',
  '"1","1","0.5","-2","0","1.25","-1",',
  '1, 1, 0.5, -2, 0, 1.25, -1',
])('reads what a spreadsheet makes of it: %j', (text) => {
  expect(parseSwc(text, 't.swc').nodes).toMatchObject([{ position: [0.5, -2, 0], radiusMm: 1.25 }]);
});

test.each([
  ['# nothing', 'holds no SWC nodes'],
  ['1 1 0 0 0 1', 'line 1 is not seven numbers'],
  ['1;1;;0;0;1;-1;0', 'line 1 is not seven numbers'],
  ['id type z y x r parent', 'line 1 is not seven numbers'],
  ['1 1 0 0 0 -1 -1', 'line 1 has a negative radius'],
  ['1 1 0 0 0 1 -1 soon 1', 'line 1 has an arrival that is not a number'],
  ['1 1 0 0 0 1 -1 0 90', 'line 1 has a confidence outside'],
  ['1 1 0 0 0 1 -1\n1 1 0 0 0 1 -1', 'line 2 repeats the id 1'],
  ['1 1 0 0 0 1 -1\n2 1 0 0 0 1 7', 'line 2 names a missing parent, 7'],
  ['1 1 0 0 0 1 2\n2 1 0 0 0 1 1', 'line 1 is its own ancestor'],
])('refuses %j', (text, message) => {
  expect(() => parseSwc(text, 't.swc')).toThrow(`t.swc: ${message}`);
});
