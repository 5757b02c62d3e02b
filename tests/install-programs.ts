// Installs the programs that the tests check us against, or says how to.
import { spawnSync } from 'node:child_process';
import { findOrthanc } from '../platform-config/local-viewer/orthanc';
import { findProgram } from '../platform-config/local-viewer/paths';

const NEEDED: Record<string, () => unknown> = {
  chromium: () => process.env.CHROMIUM ?? findProgram('chromium'),
  'orthanc orthanc-dicomweb': findOrthanc,
  dicom3tools: () => findProgram('dciodvfy'),
  flake8: () => findProgram('flake8'),
  dcmtk: () => findProgram('dcmcjpeg'),
  'libgdcm-tools': () => findProgram('gdcmconv'),
};

const missing = (): string[] => Object.keys(NEEDED).filter((packages) => !NEEDED[packages]());

if (missing().length) {
  const command = `apt-get update && apt-get install -y ${missing().join(' ')}`;
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    console.log(`Running: ${command}`);
    spawnSync(command, {
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  if (missing().length) {
    console.error(
      `The tests need programs that are not installed. On Debian, run:\n\n  sudo sh -c '${command}'\n`,
    );
    process.exit(1);
  }
}
