/**
 * Holds every answer against the database's rows, and gives the violations.
 * A stream is the `values` that a client sent and the `ids` that it got, in order.
 */
export function check(streams, rows) {
  const violations = [];
  const [idOf, textOf] = [new Map(), new Map()];
  const pair = (value, id) => {
    if ((idOf.get(value) ?? id) !== id) violations.push(`two IDs: ${value} has ${idOf.get(value)} and ${id}`);
    else if ((textOf.get(id) ?? value) !== value)
      violations.push(`two values: ${id} is ${textOf.get(id)} and ${value}`);
    else {
      idOf.set(value, id);
      textOf.set(id, value);
    }
  };
  for (const { value, id } of rows) pair(value, BigInt(id));
  const stored = new Set(rows.map(({ value }) => value));
  for (const { values, ids, error } of streams) {
    if (error || ids.length !== values.length)
      violations.push(`incomplete: ${ids.length} of ${values.length} answers; ${error}`);
    for (const [i, id] of ids.entries()) {
      if (!stored.has(values[i])) violations.push(`lost: ${values[i]} was given ${id}`);
      pair(values[i], id);
    }
  }
  return violations;
}
