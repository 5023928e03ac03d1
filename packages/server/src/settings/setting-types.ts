/** How one kind of setting is read. `parse` gives `undefined` for text that is not what is `expected`. */
export interface SettingType<Value> {
  /** Stands for the value in help; a switch has none. */
  readonly placeholder?: string;
  readonly expected: string;
  /** The text may hold a password, so no message repeats it. */
  readonly secret?: boolean;
  /** The flag may be given more than once. */
  readonly repeatable?: boolean;
  readonly parse: (text: string) => Value | undefined;
}

function quantity(units: Record<string, number>, least: number, most: number): SettingType<number>["parse"] {
  const factors = new Map(Object.entries(units));
  return (text) => {
    const [, number, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
    const value = Number(number) * (factors.get(unit) ?? Number.NaN);
    const whole = unit === "" && factors.get("") === 1 ? value : Math.round(value);
    return Number.isInteger(whole) && whole >= least && whole <= most ? whole : undefined;
  };
}

export function integer(least: number, most: number): SettingType<number> {
  const expected = `a whole number from ${least} to ${most}`;
  return { placeholder: "n", expected, parse: quantity({ "": 1 }, least, most) };
}

/** In bytes. */
export function size(least: number, mostMiB: number): SettingType<number> {
  const units = { "": 1, b: 1, kb: 1e3, mb: 1e6, gb: 1e9, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30 };
  const expected = `a size such as 65536, 64KiB or 4MiB, from ${least} bytes to ${mostMiB}MiB`;
  return { placeholder: "size", expected, parse: quantity(units, least, mostMiB * 2 ** 20) };
}

/** In milliseconds. A bare number is seconds. Node's timers go no further than 24 days. */
export function duration(leastMs: number): SettingType<number> {
  const units = { "": 1000, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
  const expected = `a duration such as 500ms, 30s, 10m or 2h, from ${leastMs}ms to 24d`;
  return { placeholder: "duration", expected, parse: quantity(units, leastMs, 24 * units.d) };
}

export function oneOf<const Value extends string>(...values: Value[]): SettingType<Value> {
  const parse = (text: string): Value | undefined => values.find((value) => value === text);
  return { placeholder: values.join("|"), expected: `one of ${values.join(", ")}`, parse };
}

export function matching(placeholder: string, pattern: RegExp, expected: string): SettingType<string> {
  return { placeholder, expected, parse: (text) => (pattern.test(text) ? text : undefined) };
}

/** Takes one value a line. */
export function repeatable<Value>(type: SettingType<Value>): SettingType<Value[]> {
  const parse = (text: string): Value[] | undefined => {
    const values = text.split("\n").map(type.parse);
    return values.includes(undefined) ? undefined : (values as Value[]);
  };
  return { ...type, repeatable: true, parse };
}

export const path: SettingType<string> = matching("path", /./, "a path");

export const toggle: SettingType<boolean> = {
  expected: "true or false",
  parse: (text) =>
    /^(true|1|yes|on)$/i.test(text) ? true : /^(false|0|no|off)$/i.test(text) ? false : undefined,
};

export const names: SettingType<string[]> = {
  placeholder: "names",
  expected: "lower-case names with commas between them",
  parse: (text) =>
    /^[a-z0-9][a-z0-9._-]*(,[a-z0-9][a-z0-9._-]*)*$/.test(text) ? text.split(",") : undefined,
};

/** What a read may name at once. */
export const contextNames: SettingType<string[]> = {
  ...names,
  expected: "up to 16 lower-case names of up to 64 characters, with commas between them",
  parse(text) {
    const all = names.parse(text);
    return all && new Set(all).size <= 16 && all.every((name) => name.length <= 64) ? all : undefined;
  },
};

export const hostNames: SettingType<string[]> = {
  placeholder: "names",
  expected: "host names such as idem.example.org, with no scheme or port, and commas between them",
  parse(text) {
    const all = text.toLowerCase().split(",");
    return all.every((name) => /^[\w-]+(\.[\w-]+)*$/.test(name)) ? all : undefined;
  },
};

/** As a browser writes them in `Origin`. */
export const origins: SettingType<string[]> = {
  placeholder: "origins",
  expected: "origins such as https://app.example.org, with no path, and commas between them; or *",
  parse(text) {
    if (text === "*") return [text];
    const all = text.split(",").map((origin) => origin.trim());
    if (!all.every((origin) => /^[\w+.-]+:\/\/[^/?#@*]+\/?$/.test(origin) && URL.canParse(origin)))
      return undefined;
    return all.map((origin) => new URL(origin)).map(({ protocol, host }) => `${protocol}//${host}`);
  },
};
