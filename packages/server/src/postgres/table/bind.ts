/** Gives the SQL for a number or a hash that a guard needs, and that changes from one statement to the next. */
export type Bind = (value: bigint | string, type: "bigint" | "uuid") => string;

export const asLiteral: Bind = (value, type) => `'${value}'::${type}`;

/** Adds each value to a statement's parameters, so that its text stays the same. */
export function asParameter(parameters: unknown[]): Bind {
  return (value, type) => `$${parameters.push(value)}::${type}`;
}
