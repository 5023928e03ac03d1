/** Holds answers against each other and against the database's rows, and collects the violations. */
export class Checker {
  violations = [];
  /** An ID has one value for good, whatever the database loses. */
  #valueOf = new Map();

  /** A stream is the `values` that a client sent and the `ids` that it got, in order. */
  noteAnswers({ values, ids }) {
    for (const [i, id] of ids.entries()) this.#note(values[i], id);
  }

  /** Checks streams that began after the database last lost commits, against rows that were read after them. */
  checkKept(streams, rows) {
    const idOf = new Map();
    for (const { id, value } of rows) {
      this.#note(value, BigInt(id));
      if (idOf.has(value)) this.violations.push(`two IDs: ${value} is stored twice`);
      if (value.startsWith("urn:aborted:")) this.violations.push(`part of a copy: ${value}`);
      idOf.set(value, BigInt(id));
    }
    for (const { values, ids, error } of streams) {
      if (error || ids.length !== values.length)
        this.violations.push(`incomplete: ${ids.length} of ${values.length} answers; ${error}`);
      for (const [i, id] of ids.entries()) {
        const stored = idOf.get(values[i]);
        if (stored === undefined) this.violations.push(`lost: ${values[i]} was given ${id}`);
        else if (stored !== id) this.violations.push(`two IDs: ${values[i]} has ${stored} and ${id}`);
      }
    }
  }

  /** The kinds of violation that were found since the last call. */
  takeKinds() {
    return [...new Set(this.violations.splice(0).map((violation) => violation.split(":")[0]))].sort();
  }

  #note(value, id) {
    const other = this.#valueOf.get(Number(id)) ?? value;
    if (other === value) this.#valueOf.set(Number(id), value);
    else this.violations.push(`two values: ${id} is ${other} and ${value}`);
  }
}
