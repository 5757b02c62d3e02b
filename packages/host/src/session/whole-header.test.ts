import type { Dataset } from '@vessel3d/dicom/read';
import { retrieveHeader, type Host } from '../ohif';
import { headersWith, studyOf } from './testing/runs';
import { completeHeader } from './whole-header';

jest.mock('../ohif', () => ({ archiveOf: () => ({}), retrieveHeader: jest.fn() }));
const retrieve = jest.mocked(retrieveHeader);
afterEach(() => retrieve.mockReset());

const GE = { PositionerPrimaryAngle: 0, PositionerSecondaryAngle: 0, '00190010': 'GEMS_DL_IMG_01' };
const FLIPPED = { ...GE, '00191095': [new TextEncoder().encode('YES\\NO').buffer] };
const ADDRESS = { BulkDataURI: 'bulk/1' };

const runOf = (more: Dataset) => studyOf(headersWith(more)[0]).runs[0];
async function completed(metadata: Dataset) {
  const run = runOf(metadata);
  await completeHeader({} as Host, run);
  return run.description;
}

test.each([
  ['leaves out', GE],
  ['gives as an address', { ...GE, '00191095': ADDRESS, PixelData: ADDRESS }],
])("a vendor's flip flag that the archive %s comes from the file", async (_, metadata) => {
  retrieve.mockResolvedValue(headersWith(FLIPPED)[0]);
  const { geometry } = runOf(FLIPPED).description;
  expect(runOf(metadata).description.geometry).not.toEqual(geometry);
  expect((await completed(metadata)).geometry).toEqual(geometry);
});

test('no file is fetched where the archive would have listed the flag', async () => {
  await completed({ ...GE, PixelData: ADDRESS });
  expect(retrieve).not.toHaveBeenCalled();
});

test('a run does not open without the lookup table that it has', async () => {
  retrieve.mockRejectedValue(new Error('no file'));
  const withheld = { ModalityLUTSequence: [{ LUTDescriptor: [4096, 0, 16] }] };
  await expect(completed(withheld)).rejects.toThrow('no file');
  await expect(completed(GE)).resolves.toBeDefined();
});
