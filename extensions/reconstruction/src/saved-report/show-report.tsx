import { readReport, type Dataset } from '@vessel3d/dicom/read';
import { foreignRoot, onAbort, type Host } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { Fragment, type ReactElement } from 'react';
import { REPORT_HANDLER } from '../names';

const DOUBLE_CLICK = 'studyBrowser.thumbnailDoubleClickCallback';
const THUMBNAIL_ID = 'thumbnail-';

type Callback = (setUp: unknown) => (displaySetUid: string) => unknown;

/**
 * A click on a report in the series list shows it in a dialog. OHIF's own viewport for TID 1500
 * draws only what lies on an image, lists no figure, and would take a plane's place.
 */
export function showReportsOnClick({ services }: Host, signal: AbortSignal): void {
  const { customizationService, displaySetService, uiModalService } = services;
  function show(displaySetUid: string): boolean {
    const displaySet = displaySetService.getDisplaySetByUID(displaySetUid);
    if (displaySet?.SOPClassHandlerId !== REPORT_HANDLER) return false;
    const [report] = displaySet.instances;
    const element = foreignRoot(() => Promise.resolve(<ReportText report={report} />));
    uiModalService.show({
      title: strings.savedReport.title,
      content: () => element,
      // The second half of a double click lands beside the dialog.
      shouldCloseOnOverlayClick: false,
    });
    return true;
  }
  // OHIF has no hook for a single click.
  document.addEventListener(
    'click',
    ({ target }) => {
      const thumbnail = (target as Element).closest(`[id^="${THUMBNAIL_ID}"]`);
      if (thumbnail) show(thumbnail.id.slice(THUMBNAIL_ID.length));
    },
    { signal, capture: true },
  );
  const stock = customizationService.getCustomization(DOUBLE_CLICK) as { callbacks: Callback[] };
  const callbacks = stock.callbacks.map(
    (callback): Callback =>
      (setUp) =>
      (uid) =>
        show(uid) || callback(setUp)(uid),
  );
  customizationService.setCustomizations({
    [DOUBLE_CLICK]: { $set: { callbacks } },
  });
  onAbort(signal, () => uiModalService.hide());
}

function ReportText({ report }: { report: Dataset }): ReactElement {
  const sections = readReport(report);
  const { SeriesDescription: description } = report;
  return (
    <article className="v3d-report" tabIndex={0}>
      {typeof description === 'string' && <p>{description}</p>}
      {sections.map(({ title, lines }, section) => (
        <Fragment key={section}>
          <h3>{title}</h3>
          <ul>
            {lines.map((line, at) => (
              <li key={at}>{line}</li>
            ))}
          </ul>
        </Fragment>
      ))}
      {!sections.length && <p>{strings.savedReport.empty}</p>}
    </article>
  );
}
