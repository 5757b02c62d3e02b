import type { Acquisition, Case, CaseView } from './case';

type Acquired = Pick<Case, 'acquisitions'>;

/** The acquisition that is on screen, and whose tree is made. */
export const leadOf = ({ acquisitions }: Acquired): Acquisition => acquisitions[0];

/** In the order of a report's views. */
export const allViewsOf = ({ acquisitions }: Acquired): CaseView[] =>
  acquisitions.flatMap(({ views }) => views);

/** Those of the acquisitions after the lead. */
export const addedViewsOf = (work: Acquired): CaseView[] =>
  allViewsOf(work).slice(leadOf(work).views.length);

export function withLead<Work extends Acquired>(work: Work, change: Partial<Acquisition>): Work {
  return { ...work, acquisitions: work.acquisitions.with(0, { ...leadOf(work), ...change }) };
}

/** An acquisition none of whose views changes stays the same object, so that its result stays current. */
export function withViews<Work extends Acquired>(
  work: Work,
  change: (view: CaseView) => CaseView,
): Work {
  const acquisitions = work.acquisitions.map((acquisition) => {
    const views = acquisition.views.map(change);
    const isSame = views.every((view, at) => view === acquisition.views[at]);
    return isSame ? acquisition : { ...acquisition, views };
  });
  return { ...work, acquisitions };
}
