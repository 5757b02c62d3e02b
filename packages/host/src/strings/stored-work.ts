import { t, translated } from './translate';

const REFUSALS: Record<number, string> = {
  401: 'your sign-in has expired',
  403: 'you may not store here',
  409: 'it conflicts with what is there',
  413: 'it is larger than the server allows',
  503: 'it is unavailable just now',
};

const dayAndTime = (moment: string | number): string =>
  new Date(moment).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });

/** Work in the archive and in the browser. */
export const storedWork = {
  noArchive: 'this viewer has no archive',
  notListed: 'the archive accepted the file but does not list it',
  unreachable: 'the archive did not answer',
  refused: (status: number): string =>
    t`the archive refused it (HTTP ${status}${status in REFUSALS ? `: ${translated(REFUSALS[status])}` : ''})`,
  notReadBack: (cause: string): string => t`the case could not be read back, as ${cause}`,
  contentDropped: 'the archive has dropped the private attributes that hold the work',
  contentChanged: 'the archive returns the case with other content than it was sent',
  noFile: (name: string, cause: string): string =>
    t`${name}: the archive's metadata is incomplete, and the file could not be fetched: ${cause}.`,
  seriesUnlisted:
    'The archive did not list all of the study’s series, so runs or saves may be missing.',
  sharedUids: (runs: readonly string[]): string =>
    t`Runs that share a SOP Instance UID cannot be told apart, and are left out: ${runs.join('; ')}. Export or anonymise the study again, with a UID for each file.`,
  savedMeanwhile:
    'The study got another save while you worked. Both are kept: reload, and choose one under Advanced.',
  unreviewed: 'Not reviewed: made when the study arrived. Check it, and save it as yours.',
  makeCurrent: 'Make it current',
  makeCurrentHint: 'Saves it as the newest version, which the study then opens with',
  version: 'Saved version',
  save: (version: number, moment: string): string =>
    `v${version}, ${moment ? dayAndTime(moment) : t`undated`}`,
  versionsNeedSave: (count: number): string =>
    t`The study has ${count} saves of these runs. To open one, first save or discard your work.`,
  savedName: 'The saved case',
  unreadable: (cause: string): string =>
    t`A case in this study could not be opened, and is left as it is. ${cause}`,
  runsMissing: 'The runs that it was made on are not in the study, or cannot be read.',
  ofOthers: (mismatch: string): string => t`It and the runs with its UIDs belong to ${mismatch}.`,
  uidsReplaced:
    'The study’s UIDs were replaced, as an anonymiser does, and the case cannot be matched to its runs. Change and save it in the original study, then anonymise that again.',
  draftName: 'The unsaved work in this browser',
  draftRestored: 'Your unsaved work on these runs was restored.',
  draftBehind:
    'Your unsaved work was restored, but the study has a newer save. To see that one, discard yours under Advanced.',
  draftUnreadable: (cause: string): string => t`${cause} It is left as it is.`,
  draftElsewhere: 'Another tab holds unsaved work on these runs. Each tab keeps its own.',
  draftOfOthers:
    'This browser holds unsaved work under the same UIDs, but for another patient or other images. It was not opened; see Advanced.',
  draftOtherSize:
    'The unsaved work in this browser under these UIDs was made on images of another size.',
  leftUnsaved: (days: number): string =>
    t`You left work unsaved. It is kept in this browser${days < Infinity ? t` for ${days === 1 ? t`1 day` : t`${days} days`}` : ''}.`,
  leftUnkept: 'You left work unsaved, and this browser has not kept it.',
  badDraftDays:
    'vessel3d.draftDays in the site’s configuration must be a number of days, 0 or more. Until it is, unsaved work does not expire.',
  draftFailed: 'This browser cannot keep unsaved work. Save before you leave.',
  discard: 'Discard unsaved work',
  confirmDiscard: 'Click again to discard it',
  discarded: 'Your unsaved work was discarded.',
  undoDiscard: 'Bring it back',
  drafts: {
    title: 'Unsaved work in this browser',
    none: 'There is none.',
    noneKept: 'This site keeps none. Save before you leave.',
    ofTheseRuns: 'These runs',
    ofThisStudy: 'Other runs of this study',
    ofSameUids: 'Same UIDs, other patient or images',
    ofStudy: (uid: string): string => t`Study …${uid.slice(-12)}`,
    term: (changedMs: number, expiryMs: number): string =>
      t`Changed ${dayAndTime(changedMs)}${expiryMs < Infinity ? t`, kept until ${new Date(expiryMs).toLocaleDateString([], { dateStyle: 'short' })}` : ''}`,
    openStudy: 'Open its study',
    openHere: 'Open it on these runs',
    openHereHint: 'Only if this is the same patient, as after a corrected name',
    wouldReplace: 'First save or discard your work.',
    clear: 'Clear',
    clearAll: 'Clear all',
    bringBack: (number: number): string => t`Bring back the ${number} cleared`,
  },
};
