import {
  describeRun,
  joinFrames,
  lookUpTableOf,
  mayHaveLostNumbers,
  privateKeysOf,
  type Dataset,
} from '@vessel3d/dicom/read';
import { archiveOf, retrieveHeader, type Host } from '../ohif';
import type { StudyRun } from './study-runs';

/** What the archive sends is in the syntax that was asked for, not in the one that it holds. */
const OF_THE_TRANSFER = /TransferSyntaxUID$|^LossyImageCompression/;

function lacksLookUpTable(instance: Dataset): boolean {
  const item = lookUpTableOf(instance);
  return item !== undefined && !item.LUTData;
}

/** These are UN where the archive got them without their VRs: it gives an address, or as for pixels, nothing. */
function lacksVendorAttribute(instance: Dataset): boolean {
  return privateKeysOf(instance).some((key) =>
    instance[key] ? Object.hasOwn(instance[key], 'BulkDataURI') : !('PixelData' in instance),
  );
}

/** Describes a run again from its file, where the archive's metadata lacks some of it. */
export async function completeHeader(host: Host, run: StudyRun): Promise<void> {
  const [first, ...others] = run.displaySet.instances;
  const needsTable = lacksLookUpTable(run.dataset);
  const mayLackMore = lacksVendorAttribute(run.dataset) || mayHaveLostNumbers(run.dataset);
  if (run.isHeaderFromFile || !(needsTable || mayLackMore) || !archiveOf(host, first)) return;
  const { name } = run.description;
  const header = await retrieveHeader(host, first, name).catch((error: unknown) => {
    // Without its table a run would be subtracted wrongly. The rest may be missing from the file too.
    if (needsTable) throw error;
    return {};
  });
  const attributes = Object.entries(header).filter(([key]) => !OF_THE_TRANSFER.test(key));
  const whole = Object.create(
    first,
    Object.getOwnPropertyDescriptors(Object.fromEntries(attributes)),
  ) as Dataset;
  const dataset = joinFrames([whole, ...others]);
  Object.assign(run, { dataset, description: describeRun(dataset, name), isHeaderFromFile: true });
}
