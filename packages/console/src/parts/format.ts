const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const UNKNOWN = "–";
const LARGEST_ID = 2n ** 63n - 1n;

export function formatCount(count: number | undefined): string {
  return count === undefined ? UNKNOWN : whole.format(count);
}

/** Such as 12.3K. */
export function formatShort(count: number): string {
  return short.format(count);
}

/** The server counts the rows of a table of up to 16 MiB, and estimates those of a larger one. */
export function formatRows({ rows, bytes = 0 }: { rows?: number; bytes?: number }): string {
  return rows !== undefined && bytes > 2 ** 24 ? `about ${formatShort(rows)}` : formatCount(rows);
}

export function formatShare(share: number): string {
  return `${whole.format(share * 100)}%`;
}

export function formatBytes(bytes: number | undefined): string {
  if (bytes === undefined) return UNKNOWN;
  const units = ["B", "KiB", "MiB", "GiB", "TiB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** The ID that a text is, if it is one. */
export function parseId(text: string): bigint | undefined {
  if (!/^\d{1,19}$/.test(text)) return undefined;
  const id = BigInt(text);
  return id > 0n && id <= LARGEST_ID ? id : undefined;
}
