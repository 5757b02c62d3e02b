const REFUSALS: Record<number, string> = {
  401: 'your sign-in has expired',
  403: 'you may not store here',
  409: 'it conflicts with what is there',
  413: 'it is larger than the server allows',
  503: 'it is unavailable just now',
};

/** Work in the archive and in the browser. */
export const storedWork = {
  notListed: 'the archive accepted the file but does not list it',
  unreachable: 'the archive did not answer',
  refused: (status: number): string =>
    `the archive refused it (HTTP ${status}${status in REFUSALS ? `: ${REFUSALS[status]}` : ''})`,
  savedMeanwhile:
    'The study got another save while you worked. Both are kept: reload, and choose one under Advanced.',
  version: 'Saved version',
  savedAt: (moment: string): string => (moment ? new Date(moment).toLocaleString() : 'Undated'),
  versionsNeedSave: (count: number): string =>
    `The study has ${count} saves of these runs. To open one, first save or discard your work.`,
  savedName: 'The saved case',
  unreadable: (cause: string): string =>
    `A case in this study could not be opened, and is left as it is. ${cause}`,
  draftName: 'The unsaved work in this browser',
  draftRestored: 'Your unsaved work on these runs was restored.',
  draftBehind:
    'Your unsaved work was restored, but the study has a newer save. To see that one, discard yours under Advanced.',
  draftUnreadable: (cause: string): string => `${cause} It is left as it is.`,
  draftElsewhere: 'Another tab holds unsaved work on these runs. Each tab keeps its own.',
  leftUnsaved: 'You left work unsaved. It is kept in this browser.',
  draftFailed: 'This browser cannot keep unsaved work. Save before you leave.',
  discard: 'Discard unsaved work',
  confirmDiscard: 'Click again to discard it for good',
};
