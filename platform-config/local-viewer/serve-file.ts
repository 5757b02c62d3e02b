import { messageOf } from '@vessel3d/core/basics';
import { readDataset, readRun } from '@vessel3d/dicom/file';
import { isProjectionRun } from '@vessel3d/dicom/read';
import { writeDecoded } from '@vessel3d/dicom/write';
import type { Response } from 'express';
import { readFile } from 'node:fs/promises';

/** A run is decoded here, since OHIF's own reader of files gives wrong pixels for some encodings. */
export async function serveFile(file: string, response: Response): Promise<void> {
  try {
    const bytes = await readFile(file);
    const read = isProjectionRun(readDataset(bytes, file)) ? await readRun(bytes, file) : null;
    response.type('application/dicom').send(read ? Buffer.from(writeDecoded(read.dataset, read.run)) : bytes);
  } catch (error) {
    console.error(messageOf(error));
    response.sendStatus(422);
  }
}
