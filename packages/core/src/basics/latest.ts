import { sortKeys } from './sort-keys';

/** One value, made again only when its settings differ from the last ones. */
export class Latest<Value> {
  private kept?: { key: string; value: Value };

  for(settings: object, create: () => Value): Value {
    const key = JSON.stringify(settings, sortKeys);
    if (this.kept?.key !== key) this.kept = { key, value: create() };
    return this.kept.value;
  }
}
