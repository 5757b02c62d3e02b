import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { createPhantom } from '@vessel3d/core/phantom';
import { modified, transcode } from '../../packages/dicom/src/testing/programs';
import { fileOf, scanOf } from '../../packages/dicom/src/testing/scans';
import { eventually } from './testing/browser';
import { serveFiles } from './testing/studies';

const { runs } = createPhantom('asymmetric', { size: 128 });
const [spacingMm] = runs[1].geometry.pixelSpacingMm;
const hex = (text: string): string =>
  Buffer.from(text)
    .toString('hex')
    .replace(/..(?!$)/g, '$&\\');

/** Implicit files, whose vendors' attributes have no VR, with a clock that ticks between the planes. */
function writeStudy(folder: string): Record<string, string> {
  const frontal = scanOf(runs[0], {
    ImageType: 'ORIGINAL\\PRIMARY\\BIPLANE A',
    AcquisitionTime: '120001',
    DistanceSourceToPatient: 810,
    PatientOrientation: undefined,
  });
  const lateral = scanOf(runs[1], {
    ImageType: 'ORIGINAL\\PRIMARY\\BIPLANE B',
    AcquisitionTime: '120000',
    FrameTimeVector: undefined,
    FrameTime: '350,0',
    ImagerPixelSpacing: '0,6\\0,6',
    FieldOfViewDimensions: [307, 307],
  });
  const ofVendors = [
    ...['(0021,0011)=SIEMENS SMS-AX  ACQ 1.0', '(0021,1117)=760'],
    ...['(0019,0010)=GEMS_DL_IMG_01', `(0019,1095)=${hex('YES\\NO')}`],
  ];
  [modified(fileOf(frontal), ...ofVendors), fileOf(lateral)].forEach((file, plane) =>
    writeFileSync(path.join(folder, `${plane}.dcm`), transcode(file, 'dcmconv +ti')),
  );
  return { Faulty: '1.2.3' };
}

describe.each(['archive', 'files'] as const)('from %s', (source) => {
  const viewerFor = serveFiles(writeStudy, source);

  test("commas, a stale spacing, vendors' attributes and a coarse clock are read", async () => {
    const viewer = await viewerFor('Faulty');
    const { page } = viewer;
    await viewer.open();
    await page.getByRole('group', { name: 'Time' }).getByRole('slider').press('End');
    await eventually(async () => {
      for (const plane of [0, 1]) expect(await viewer.corner(plane)).toMatch(/3\.85 s/);
    });

    const valueOf = async (label: string) =>
      Number(await page.getByRole('textbox', { name: label, exact: true }).last().inputValue());
    await page.getByRole('button', { name: /^Plane A geometry/ }).click();
    expect(await valueOf('Source to isocentre, mm')).toBe(760);
    await page
      .getByText(/as R\\F from GE's flip flags/)
      .first()
      .waitFor();
    await page.getByRole('button', { name: /^Plane B geometry/ }).click();
    expect(await valueOf('Detector pixel, mm')).toBeCloseTo(spacingMm);
    await page
      .getByText(/contradicts the Field Of View/)
      .first()
      .waitFor();
  });
});
