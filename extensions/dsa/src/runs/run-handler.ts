import {
  SOP_CLASSES,
  groupIntoRuns,
  isCaseObject,
  isProjectionRun,
  RUN_CLASSES,
  type Dataset,
} from '@vessel3d/dicom/read';
import {
  STACK_HANDLER,
  type DisplaySet,
  type Managers,
  type SopClassHandler,
} from '@vessel3d/host/ohif';
import { RUN_HANDLER } from '../names';

/**
 * OHIF stacks a series' single frames together, though each may be another view, and marks a saved
 * case as unsupported. This gives every run a display set of its own, and hides the cases.
 */
export function createRunHandler({ extensionManager }: Managers): SopClassHandler {
  function displaySetsOf(instances: Dataset[]): DisplaySet[] {
    if (isCaseObject(instances[0])) return [hiddenDisplaySet(instances[0])];
    if (!isProjectionRun(instances[0])) return [];
    const stacks = extensionManager.getModuleEntry(STACK_HANDLER) as SopClassHandler;
    return stacks.getDisplaySetsFromSeries([...instances]).map((stack) => {
      // OHIF has sorted the frames by a rule that a site can change.
      stack.instances.sort((a, b) => instances.indexOf(a) - instances.indexOf(b));
      return Object.assign(stack, { SOPClassHandlerId: RUN_HANDLER });
    });
  }
  return {
    name: 'runs',
    sopClassUids: [...RUN_CLASSES, SOP_CLASSES.rawData],
    getDisplaySetsFromSeries: (instances) =>
      groupIntoRuns(instances, (instance) => instance).flatMap(displaySetsOf),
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
    // Another study that is loaded may have the same series and instance UIDs.
    displaySetInstanceUID: [StudyInstanceUID, SeriesInstanceUID, SOPInstanceUID].join('-'),
    StudyInstanceUID: StudyInstanceUID as string,
    SOPClassHandlerId: RUN_HANDLER,
    instances: [instance],
  };
}
