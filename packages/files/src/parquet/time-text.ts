// Times in ISO 8601. Each is given as a count of ticks, of which a second has 10 to the power of `digits`.

/** After this many the calendar repeats. */
const DAYS_IN_400_YEARS = 146_097n;

/** Also for years that `Date` cannot hold. */
export function dateText(days: bigint): string {
  const cycles = days / DAYS_IN_400_YEARS;
  const date = new Date(Number(days % DAYS_IN_400_YEARS) * 86_400_000);
  const year = date.getUTCFullYear() + Number(cycles) * 400;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return sign + String(Math.abs(year)).padStart(sign ? 6 : 4, "0") + date.toISOString().slice(4, 10);
}

/** `24:00:00` is the end of the day. */
export function timeText(ticks: bigint, digits: number): string {
  if (ticks < 0n || ticks > ticksADay(digits)) throw new Error("a time is not within a day");
  const { hours, minutes, seconds, fraction } = split(ticks, digits);
  return [hours, minutes, seconds].map((part) => String(part).padStart(2, "0")).join(":") + fraction;
}

export function timestampText(ticks: bigint, digits: number): string {
  const day = ticksADay(digits);
  const time = ((ticks % day) + day) % day;
  return `${dateText((ticks - time) / day)}T${timeText(time, digits)}`;
}

export function durationText(ticks: bigint, digits: number, months = 0, days = 0): string {
  if (ticks < 0n) return `-${durationText(-ticks, digits)}`;
  const { hours, minutes, seconds, fraction } = split(ticks, digits);
  const part = (count: number | bigint | string, unit: string): string =>
    String(count) === "0" ? "" : `${count}${unit}`;
  const date = part(months, "M") + part(days, "D");
  const time = part(hours, "H") + part(minutes, "M") + part(seconds + fraction, "S");
  return time || !date ? `P${date}T${time || "0S"}` : `P${date}`;
}

export function ticksADay(digits: number): bigint {
  return 86_400n * 10n ** BigInt(digits);
}

function split(
  ticks: bigint,
  digits: number,
): { hours: bigint; minutes: bigint; seconds: bigint; fraction: string } {
  const perSecond = 10n ** BigInt(digits);
  const all = ticks / perSecond;
  const fraction = `.${String(ticks % perSecond).padStart(digits, "0")}`.replace(/\.?0*$/, "");
  return { hours: all / 3600n, minutes: (all / 60n) % 60n, seconds: all % 60n, fraction };
}
