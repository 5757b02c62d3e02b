import { describeRun, joinFrames, lookUpTableOf, type Dataset } from '@vessel3d/dicom/read';
import { archiveOf, retrieveHeader, type Host } from '../ohif';
import type { StudyRun } from './study-runs';

/** As in 00190010, which reserves 001910xx. */
const PRIVATE_CREATOR = /^(\w{3}[13579BDF])00([1-9A-F]\w)$/;

/** What the archive sends is in the syntax that was asked for, not in the one that it holds. */
const OF_THE_TRANSFER = /TransferSyntaxUID$|^LossyImageCompression/;

function lacksLookUpTable(instance: Dataset): boolean {
  const item = lookUpTableOf(instance);
  return item !== undefined && !item.LUTData;
}

/** A vendor's attributes are UN where the archive got them without their VRs. */
function lacksPrivateBlock(instance: Dataset): boolean {
  const keys: string[] = [];
  // OHIF's instances inherit attributes.
  for (const key in instance) keys.push(key);
  return keys.some((creator) => {
    const [, group, block] = PRIVATE_CREATOR.exec(creator) ?? [];
    return group && !keys.some((key) => key.startsWith(group + block));
  });
}

/** Describes a run again from its file, where the archive's metadata lacks binary attributes. */
export async function completeHeader(host: Host, run: StudyRun): Promise<void> {
  const [first, ...others] = run.displaySet.instances;
  const needsTable = lacksLookUpTable(run.dataset);
  const mayLackMore = !('PixelData' in run.dataset) && lacksPrivateBlock(run.dataset);
  if (run.isHeaderFromFile || !(needsTable || mayLackMore) || !archiveOf(host, first)) return;
  const { name } = run.description;
  const header = await retrieveHeader(host, first, name).catch((error: unknown) => {
    // Without its table a run would be subtracted wrongly. A block may simply be empty.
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
