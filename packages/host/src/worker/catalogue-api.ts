import { InputError, Latest } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import {
  defaultCatalogue,
  type Catalogue,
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
  // The same object for the same text, so that what was made ahead with it still counts.
  const parsed = new Latest<Catalogue>();
  return {
    useCatalogue(text, name) {
      pipeline.catalogue = parsed.for([text], () => parseCatalogue(text, name));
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
