import { InputError } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import {
  defaultCatalogue,
  formatCatalogue,
  learnTree,
  parseCatalogue,
  summariseLesson,
} from '@vessel3d/core/catalogue';
import { shapeModel, type Pipeline } from '@vessel3d/core/pipeline';
import { strings } from '../strings';

export interface CatalogueApi {
  useCatalogue(text: string, name: string): void;
  /** The catalogue's file, with the case's corrected tree learnt. */
  learn(
    input: Case,
  ): Promise<ReturnType<typeof summariseLesson> & { file: string; treeCount: number }>;
}

export function createCatalogueApi(pipeline: Pipeline): CatalogueApi {
  return {
    useCatalogue(text, name) {
      pipeline.catalogue = parseCatalogue(text, name);
    },

    async learn(input) {
      if (!input.result?.model) throw new InputError(strings.reading.needsTree);
      if (input.result.report.calibration.unscaled) throw new InputError(strings.naming.unscaled);
      const { tree } = shapeModel(input.result.model, input).model;
      const guide = await defaultCatalogue();
      const lesson = learnTree(pipeline.catalogue ?? guide, tree, strings.naming.thisCase, guide);
      const { catalogue } = lesson;
      return {
        ...summariseLesson(lesson),
        file: formatCatalogue(catalogue),
        treeCount: catalogue.rows.length,
      };
    },
  };
}
