import { Converter } from "../converter.js";
import { once } from "../once.js";
import type { PrefixRecord } from "../record.js";

/** A list of contexts as one converter. */
export class MergedConverter extends Converter {
  /**
   * The part of it that prefixmaps' merge gives. IDs were given out by that part alone, so only its synonyms may
   * rewrite a URI that is to get an ID: any other would move a registered URI to another ID.
   */
  readonly forIds: () => Converter;

  constructor(records: readonly PrefixRecord[], ofPrefixmaps: readonly PrefixRecord[]) {
    super(records);
    this.forIds = once(() => new Converter(ofPrefixmaps));
  }
}
