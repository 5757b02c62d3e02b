import { readMask } from './masks';

const maskOf = (...items: object[]) => readMask({ MaskSubtractionSequence: items }, 8, []);
const average = (MaskFrameNumbers: number, ApplicableFrameRange?: number[]) => ({
  MaskOperation: 'AVG_SUB',
  MaskFrameNumbers,
  ApplicableFrameRange,
});

test('each mask applies to its own range, in whatever order they are listed', () => {
  expect(maskOf(average(5, [6, 8]), average(1, [2, 4]))).toEqual({
    frames: [0],
    shift: null,
    later: [{ frames: [4], shift: null, appliesTo: [4, 5, 6, 7] }],
  });
});

test('frames outside every range are told apart, and a range may run past the end', () => {
  expect(maskOf(average(1, [2, 3, 6, 40])).uncovered).toEqual([3, 4]);
});

test('a chain of time intervals ends at the first frames', () => {
  expect(maskOf({ MaskOperation: 'TID', TIDOffset: 2 })).toMatchObject({
    frames: [0],
    later: [{ frames: [1], appliesTo: [1, 3, 5, 7] }],
    byInterval: true,
  });
});

test('a reversed interval pairs the frames of the way back with those of the way out', () => {
  const { frames, later } = maskOf({
    MaskOperation: 'REV_TID',
    TIDOffset: 1,
    ApplicableFrameRange: [5, 8],
  });
  expect([frames, ...later.map((mask) => mask.frames)]).toEqual([[3], [2], [1], [0]]);
  expect(later[2].appliesTo).toContain(7);
});

test('a fixed mask is preferred to an interval', () => {
  expect(maskOf({ MaskOperation: 'TID' }, average(2))).toEqual({ frames: [1], shift: null });
});
