/** Holds answers against each other and against the database's rows, and collects the violations. */
export class Checker {
  violations = [];
  /** Of all registers, as an operator would find it in the clients' data. */
  highestId = 0n;
  /** An ID has one value for good, whatever the database loses. */
  #valueOf = new Map();

  /** A stream is the `values` that a client sent to the register `name`, and the `ids` that it got, in order. */
  noteAnswers({ name, values, ids }) {
    for (const [i, id] of ids.entries()) this.#note(name, values[i], id);
  }

  /** A client that had time to hear of a new register must answer from that. */
  checkFresh(values, answered, ids) {
    for (const [i, id] of ids.entries())
      if (answered[i] !== id) this.violations.push(`stale: ${values[i]} has ${id}, not ${answered[i]}`);
  }

  /** Checks streams that began after the database last lost commits, against rows that were read after them. */
  checkKept(streams, rows) {
    const idOf = new Map();
    for (const { name, id, value } of rows) {
      this.#note(name, value, BigInt(id));
      if (idOf.has(`${name} ${value}`)) this.violations.push(`two IDs: ${value} is stored twice`);
      if (value.startsWith("urn:aborted:")) this.violations.push(`part of a copy: ${value}`);
      idOf.set(`${name} ${value}`, BigInt(id));
    }
    for (const { name, values, ids, error } of streams) {
      if (error || ids.length !== values.length)
        this.violations.push(`incomplete: ${ids.length} of ${values.length} answers; ${error}`);
      for (const [i, id] of ids.entries()) {
        const stored = idOf.get(`${name} ${values[i]}`);
        if (stored === undefined) this.violations.push(`lost: ${values[i]} was given ${id}`);
        else if (stored !== id) this.violations.push(`two IDs: ${values[i]} has ${stored} and ${id}`);
      }
    }
  }

  /** In blocks, each ID follows another, or a skip ahead of a billion. */
  checkDense(rows) {
    const last = new Map();
    for (const { name, id } of rows.toSorted((a, b) => a.id - b.id)) {
      const step = id - (last.get(name) ?? 0);
      if (step !== 1 && step <= 1e9) this.violations.push(`gap: ${step - 1} IDs of ${name} before ${id}`);
      last.set(name, id);
    }
  }

  /** The kinds of violation that were found since the last call. */
  takeKinds() {
    return [...new Set(this.violations.splice(0).map((violation) => violation.split(":")[0]))].sort();
  }

  #note(name, value, id) {
    if (id > this.highestId) this.highestId = id;
    const other = this.#valueOf.get(`${name} ${id}`) ?? value;
    if (other === value) this.#valueOf.set(`${name} ${id}`, value);
    else this.violations.push(`two values: ${id} of ${name} is ${other} and ${value}`);
  }
}
