// No writer is imported, so that a panel can list the outputs without loading them.

/** What can be saved as DICOM beside the Case. */
export const OUTPUT_KINDS = [
  'volume',
  'segmentation',
  'arrivalMap',
  'captures',
  'report',
  'surface',
  'onScan',
  'perfusion',
] as const;
export type OutputKind = (typeof OUTPUT_KINDS)[number];

/** The chosen kinds and those that they refer to, in the order in which to store them. */
export function withRequiredKinds(chosen: readonly OutputKind[]): OutputKind[] {
  return OUTPUT_KINDS.filter(
    (kind) => chosen.includes(kind) || (kind === 'volume' && chosen.includes('segmentation')),
  );
}

/** The names never vary, so they tell nothing of the patient. */
export const DOWNLOADS = {
  stl: { fileName: 'tree.stl', mimeType: 'model/stl' },
  gltf: { fileName: 'tree.glb', mimeType: 'model/gltf-binary' },
  swc: { fileName: 'tree.swc', mimeType: 'text/plain' },
  nifti: { fileName: 'volume.nii.gz', mimeType: 'application/gzip' },
  findingsCsv: { fileName: 'findings.csv', mimeType: 'text/csv' },
  nodesCsv: { fileName: 'nodes.csv', mimeType: 'text/csv' },
  findingsText: { fileName: 'findings.txt', mimeType: 'text/plain' },
  png: { fileName: 'tree.png', mimeType: 'image/png' },
  overlay: { fileName: 'overlay.png', mimeType: 'image/png' },
} as const;
export type DownloadKind = keyof typeof DOWNLOADS;
export const DOWNLOAD_KINDS = Object.keys(DOWNLOADS) as readonly DownloadKind[];

/** The others also tell of what the runs show by themselves: regions, widths on a plane and 2D maps. */
export const needsTree = (kind: OutputKind | DownloadKind): boolean =>
  !['captures', 'perfusion', 'report', 'findingsCsv', 'findingsText'].includes(kind);

/** Whether it must wait for the search for lesions. The others are made meanwhile. */
export const tellsOfLesions = (kind: OutputKind | DownloadKind): boolean =>
  ['report', 'findingsCsv', 'findingsText'].includes(kind);

/** Makes each output as soon as it can be made, for the viewer and the command line alike. Gives the searched result. */
export async function makeOutputs<Kind extends OutputKind | DownloadKind, Result>(
  kinds: readonly Kind[],
  found: Result,
  searching: Promise<Result>,
  make: (kind: Kind, result: Result) => void | Promise<void>,
): Promise<Result> {
  async function makeAll(result: Result, withLesions: boolean): Promise<void> {
    for (const kind of kinds) if (tellsOfLesions(kind) === withLesions) await make(kind, result);
  }
  const [searched] = await Promise.all([searching, makeAll(found, false)]);
  await makeAll(searched, true);
  return searched;
}
