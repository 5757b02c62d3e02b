import { t } from './translate';

const kept = (): string => t`Your work is kept: save again, or download the files.`;

export const save = {
  button: 'Save to study…',
  confirm: 'Save',
  isSaving: 'Saving…',
  nothingYet: 'There is nothing to save yet.',
  allSaved: 'Everything is saved.',
  nothingTicked: 'Tick Case to save your work.',
  list: 'What to save',
  kinds: {
    volume: {
      label: 'Volume',
      name: 'the volume',
      hint: 'Slices of the vessels, for MPR and 3D in any viewer',
    },
    segmentation: {
      label: 'Segmentation',
      name: 'the segmentation',
      hint: 'Arteries, veins and doubtful vessels, on the volume',
    },
    arrivalMap: {
      label: 'Arrival map',
      name: 'the arrival map',
      hint: 'The arrival time in each voxel, as a Parametric Map',
    },
    captures: {
      label: 'Captures',
      name: 'the captures',
      hint: 'The colour maps, and a tree’s turning movie, for any PACS',
    },
    report: {
      label: 'Report',
      name: 'the report',
      hint: 'The figures, as a structured report (TID 1500)',
    },
    surface: { label: 'Surface', name: 'the surface', hint: 'The wall, as an encapsulated STL' },
    onScan: {
      label: 'On the scan',
      name: 'the objects on the scan',
      hint: 'The registration, and the volume, the segments and each lesion’s outline, in the scan’s study',
    },
    perfusion: {
      label: 'Perfusion',
      name: 'the perfusion maps',
      hint: 'Each plane’s flow, volume, transit time and Tmax, as Parametric Maps',
    },
    case: {
      label: 'Case',
      name: 'the case',
      hint: 'Your work and the tree, to be opened here again',
    },
  },
  listOf: (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names),
  stored: (names: string, heldBefore: string): string =>
    names
      ? t`Saved. The archive confirms ${names}.${heldBefore && t` It held ${heldBefore} from an earlier save, and got no copy.`}`
      : t`These runs give nothing of that kind to save.`,
  downloaded: (names: string): string => t`This viewer has no archive, so it downloaded ${names}.`,
  failed: (cause: string): string => t`Not saved: ${cause}. ${kept()}`,
  failedInPart: (stored: string, missing: string, cause: string): string =>
    t`The archive has ${stored}, but not ${missing}: ${cause}. ${kept()}`,
  unusableLeftOut: 'The result is unusable, so none of its lengths, names or 3D objects is saved.',
  withHidden: 'The study gets the whole tree, with the vessels that are hidden.',
  downloadInstead: 'Download the files',
  resultLeftOut:
    'The result was left out, since the work has changed: reconstruct, then save again.',
};

export const exporting = {
  title: 'Export',
  copyFindings: 'Copy the findings as text',
  copied: 'The findings are on the clipboard.',
  notCopied: 'This browser does not allow copying, so the findings were downloaded.',
  files: {
    stl: 'STL',
    gltf: 'glTF',
    swc: 'SWC',
    nifti: 'NIfTI',
    findingsCsv: 'Findings CSV',
    nodesCsv: 'Points CSV',
    png: 'PNG',
    movie: 'Movie',
  },
  noPatientText: 'No file holds text about the patient.',
  working: 'Preparing the file…',
  outdated: 'The result is outdated. Reconstruct again first.',
  noFindings: 'There are no findings yet. Reconstruct, place a region or measure on a plane.',
  withoutHidden: 'Hidden vessels are left out of the shapes and pictures. The findings count them.',
  noRecorder: 'This browser cannot record a movie. Save the captures to the study instead.',
};

export const savedReport = {
  title: 'Saved report',
  empty: 'The archive gives no text or figures for this report.',
};
