import { listen, onAbort } from '../ohif';
import { perCase, perSession, type OpenCase } from '../session';

/** A row of OHIF's own list of measurements. */
export interface ListedItem {
  id: string;
  label: string;
  figure: string;
  plane?: number;
  show(): void;
  /** Absent for what was found, which comes back. */
  remove?(): void;
}

const TYPE = 'Vessel3D';

const sourceOf = perSession(({ host: { services }, signal }) => {
  const { measurementService: service } = services;
  const source = service.createSource(TYPE, '1');
  service.addMapping(
    source,
    TYPE,
    [],
    () => undefined,
    () => undefined,
  );
  onAbort(signal, () => service.clearMeasurements());
  return source;
});

const jumpsOf = perCase(({ host, signal }) => {
  const { measurementService: service } = host.services;
  const [stock, jumps] = [service.jumpToMeasurement, [] as ((uid: string) => boolean)[]];
  service.jumpToMeasurement = (viewportId, uid) =>
    jumps.some((jump) => jump(uid)) || stock.call(service, viewportId, uid);
  onAbort(signal, () => (service.jumpToMeasurement = stock));
  return jumps;
});

/** `jump` says whether it has answered the click on that row. */
export const onJump = (open: OpenCase, jump: (uid: string) => boolean): void =>
  void jumpsOf(open).push(jump);

/** Gives a function that makes the list hold these items, in place of those that it was last given. */
export function listing(open: OpenCase): (items: readonly ListedItem[]) => void {
  const { measurementService: service } = open.host.services;
  const listed = new Map<string, ListedItem>();
  onJump(open, (uid) => {
    listed.get(uid)?.show();
    return listed.has(uid);
  });
  listen(
    service,
    'MEASUREMENT_REMOVED',
    open.signal,
    ({ measurement }: { measurement: string | { uid: string } }) => {
      const uid = typeof measurement === 'string' ? measurement : measurement.uid;
      const item = listed.get(uid);
      listed.delete(uid);
      item?.remove?.();
    },
  );
  function list(items: readonly ListedItem[]): void {
    const wanted = new Map(items.map((item) => [`${TYPE}-${item.id}`, item]));
    for (const uid of [...listed.keys()].filter((other) => !wanted.has(other))) {
      listed.delete(uid);
      if (service.getMeasurement(uid)) service.remove(uid);
    }
    for (const [uid, item] of wanted) {
      const { label, figure, plane = 0 } = item;
      const isSame = listed.get(uid)?.label === label && listed.get(uid)?.figure === figure;
      listed.set(uid, item);
      if (isSame) continue;
      const { displaySet } = open.runs[plane];
      service.addRawMeasurement(
        sourceOf(open.session),
        TYPE,
        { uid, annotation: { data: {} } },
        () => ({
          uid,
          label,
          toolName: TYPE,
          displayText: { primary: [figure], secondary: [] },
          referenceStudyUID: open.studyUid,
          referenceSeriesUID: displaySet.instances[0].SeriesInstanceUID,
          displaySetInstanceUID: displaySet.displaySetInstanceUID,
          isVisible: true,
          isLocked: false,
          points: [],
          metadata: {},
          getReport: () => ({ columns: ['AnnotationType', 'Value'], values: [TYPE, figure] }),
        }),
      );
    }
  }
  onAbort(open.signal, () => list([]));
  return list;
}
