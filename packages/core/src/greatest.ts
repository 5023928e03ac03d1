/** Of IDs; 0 if there are none. */
export function greatest(...ids: bigint[]): bigint {
  let most = 0n;
  for (const id of ids) if (id > most) most = id;
  return most;
}
