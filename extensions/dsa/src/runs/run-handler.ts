import { isCaseObject, isProjectionRun, type Dataset } from '@vessel3d/dicom/read';
import {
  STACK_HANDLER,
  type DisplaySet,
  type Managers,
  type SopClassHandler,
} from '@vessel3d/host/ohif';
import { RUN_HANDLER } from '../names';

const STORAGE = '1.2.840.10008.5.1.4.1.1.';
const [ANGIOGRAPHY, ENHANCED_ANGIOGRAPHY, RAW_DATA] = ['12.1', '12.1.1', '66'].map(
  (end) => STORAGE + end,
);

/**
 * OHIF stacks a series' single frames together, though each may be another view, and marks a saved
 * case as unsupported. This gives every run a display set of its own, and hides the cases.
 */
export function createRunHandler({ extensionManager }: Managers): SopClassHandler {
  function displaySetsOf(instance: Dataset): DisplaySet[] {
    if (isCaseObject(instance)) return [hiddenDisplaySet(instance)];
    if (!isProjectionRun(instance)) return [];
    const stacks = extensionManager.getModuleEntry(STACK_HANDLER) as SopClassHandler;
    return stacks
      .getDisplaySetsFromSeries([instance])
      .map((stack) => Object.assign(stack, { SOPClassHandlerId: RUN_HANDLER }));
  }
  return {
    name: 'runs',
    sopClassUids: [ANGIOGRAPHY, ENHANCED_ANGIOGRAPHY, RAW_DATA],
    getDisplaySetsFromSeries: (instances) => instances.flatMap(displaySetsOf),
  };
}

function hiddenDisplaySet(instance: Dataset): DisplaySet {
  const { StudyInstanceUID, SeriesInstanceUID, SeriesNumber, SOPInstanceUID, Modality } = instance;
  const attributes = {
    SeriesInstanceUID,
    SeriesNumber,
    Modality,
    unsupported: true,
    excludeFromThumbnailBrowser: true,
  };
  return {
    ...attributes,
    displaySetInstanceUID: SOPInstanceUID as string,
    StudyInstanceUID: StudyInstanceUID as string,
    SOPClassHandlerId: RUN_HANDLER,
    instances: [instance],
  };
}
