import { IdemError } from "@idem/client";
import { beforeEach, describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure, range, uris } from "./support/harness.js";

describe.each(Object.entries(clients))("the SDK against %s", (_, connect) => {
  let idem;
  beforeEach(async () => {
    idem = await connect();
  });

  it("counts from 1, and answers duplicates in place", async () => {
    expect(await idem.uris().register("urn:a")).toBe(1n);
    expect(await idem.uris().registerMany(["urn:c", "urn:a", "urn:b", "urn:c"])).toEqual([2n, 1n, 3n, 2n]);
    expect(await idem.uris().registerMap(new Set(["urn:b"]))).toEqual(new Map([["urn:b", 3n]]));
    expect(await idem.uris().registerMany([])).toEqual([]);
  });

  it("takes values as bytes, and gives IDs in a typed array", async () => {
    const { packed } = idem.uris();
    const bytes = Buffer.concat([Buffer.from("urn:a urn:é urn:a "), Buffer.of(0xc3)]);
    const values = { bytes, starts: Uint32Array.of(0, 6, 13, 19, 5), ends: Int32Array.of(5, 12, 18, 20, 5) };
    const rejected = [];
    const asked = packed.registerMany(values, {
      onInvalid: ({ index, reason }) => rejected.push([index, reason]),
    });
    bytes.fill(0x61);
    expect([await asked, rejected]).toEqual([
      BigInt64Array.of(1n, 2n, 1n, 0n, 0n),
      [
        [3, "syntax"],
        [4, "empty"],
      ],
    ]);
    expect(await packed.lookupMany(["urn:é", "urn:b"])).toEqual(BigInt64Array.of(2n, 0n));
    expect(await collect(packed.streamBatches([["urn:b"], []]))).toEqual([
      BigInt64Array.of(3n),
      BigInt64Array.of(),
    ]);
    expect(await collect(packed.lookupBatches([["urn:b", "urn:c"]]))).toEqual([BigInt64Array.of(3n, 0n)]);
    const back = await packed.resolveMany(BigInt64Array.of(2n, 9n, 1n));
    const textAt = (start, i) => Buffer.from(back.bytes.subarray(start, back.ends[i])).toString();
    expect(Array.from(back.starts, textAt)).toEqual(["urn:é", "", "urn:a"]);
    expect((await packed.resolveMany([])).starts).toHaveLength(0);
    expect((await failure(packed.registerMany({ ...values, bytes: bytes.subarray(9) }))).message).toBe(
      "the value 1 goes from 6 to 12, in 11 bytes",
    );
  });

  it("resolves many IDs in the caller's order, with repeats and those that differ only in their high half", async () => {
    const values = uris(6000);
    const ids = await idem.uris().registerMany(values);
    const stored = new Map(ids.map((id, i) => [id, values[i]]));
    const asked = range(12_000, (i) => ids[(i * 7919) % 6000] + [0n, 0n, 2n ** 32n, 0n, -(2n ** 32n)][i % 5]);
    expect(await idem.uris().resolveMany(asked)).toEqual(asked.map((id) => stored.get(id)));
  });

  it("tells URIs apart by their bytes", async () => {
    const spellings = [
      "http://a/é",
      "http://a/e\u0301",
      "http://a/%C3%A9",
      "http://a/%c3%a9",
      "HTTP://a/é",
      "http://A/é",
    ];
    const ids = await idem.uris().registerMany(spellings);
    expect(new Set(ids).size).toBe(6);
    expect(await idem.uris().resolveMany(ids)).toEqual(spellings);
  });

  it("looks up and resolves without creating", async () => {
    expect(await idem.uris().lookup("urn:a")).toBeUndefined();
    await idem.uris().register("urn:b");
    expect(await idem.uris().lookupMany(["urn:a", "urn:b"])).toEqual([undefined, 1n]);
    expect(await idem.uris().resolveMany([1n, 2n, 0n, -1n, 1])).toEqual([
      "urn:b",
      undefined,
      undefined,
      undefined,
      "urn:b",
    ]);
    expect(await idem.uris().resolve(1n)).toBe("urn:b");
    expect(await failure(idem.uris().resolve(2n ** 63n))).toMatchObject({ code: "invalid_argument" });
  });

  it("fails a batch on one bad value, and stores none of it", async () => {
    await idem.uris().register("urn:known");
    const error = await failure(idem.uris().registerMany(["urn:known", "urn:a", "http://example.org/a b"]));
    expect(error).toBeInstanceOf(IdemError);
    expect(error).toMatchObject({
      code: "invalid_argument",
      message: "uris[2]: a space at position 20 is not allowed in an IRI; write it as %20",
      rejection: { index: 2, reason: "syntax" },
    });
    expect(await idem.uris().lookup("urn:a")).toBeUndefined();
  });

  it("reports bad values and goes on, when asked to", async () => {
    const seen = [];
    const values = ["", "urn:a", "urn:\ud800", "urn:\0", `urn:${"x".repeat(70_000)}`, undefined];
    const ids = await idem
      .uris()
      .registerMany(values, { onInvalid: ({ index, reason }) => seen.push(`${index} ${reason}`) });
    expect(ids).toEqual([0n, 1n, 0n, 0n, 0n, 0n]);
    expect(seen).toEqual(["0 empty", "2 lone_surrogate", "3 nul", "4 too_long", "5 syntax"]);
  });

  it("keeps a bad or cancelled single call from failing those gathered with it", async () => {
    const controller = new AbortController();
    const register = idem.uris();
    const calls = [
      register.register("urn:a"),
      register.register("bad"),
      register.register("urn:c", controller),
    ];
    controller.abort();
    const [good, bad, cancelled] = await Promise.allSettled(calls);
    expect([good.value, bad.reason.rejection.reason, cancelled.reason.code]).toEqual([
      1n,
      "syntax",
      "canceled",
    ]);
  });

  it("refuses one string in place of a list", async () => {
    expect((await failure(idem.uris().registerMany("urn:a"))).message).toMatch(/not one string/);
  });

  it("streams IDs in order, and exports them again", async () => {
    const values = range(30_000, (i) => `urn:n:${(i * 7919) % 20_000}`);
    const ids = await collect(idem.uris().stream(values));
    const entries = await collect(idem.uris().export());
    const byValue = new Map(entries.map(({ id, value }) => [value, id]));
    expect(entries.map(({ id }) => id)).toEqual(range(20_000, (i) => BigInt(i + 1)));
    expect(ids).toEqual(values.map((value) => byValue.get(value)));
    expect(await collect(idem.uris().export({ afterId: 19_999n }))).toEqual([entries.at(-1)]);
    for (const limit of [0, 2, 10_001, 30_000])
      expect(await collect(idem.uris().export({ afterId: 5n, limit }))).toEqual(entries.slice(5, 5 + limit));
  });

  it("answers a slow source without waiting for more of it", async () => {
    let answered;
    async function* source() {
      for (const uri of uris(3)) {
        const answer = new Promise((resolve) => {
          answered = resolve;
        });
        yield uri;
        await answer;
      }
    }
    const ids = [];
    for await (const id of idem.uris().stream(source())) answered(ids.push(id));
    expect(ids).toEqual([1n, 2n, 3n]);
  });

  it("counts a rejection's index from the start of a stream", async () => {
    const error = await failure(
      collect(idem.uris().streamBatches([["urn:a", "urn:b"], [], ["urn:c", "bad"]])),
    );
    expect(error.rejection.index).toBe(3);
  });

  it("passes on a source's own error, after the IDs before it", async () => {
    const broken = new Error("the disk is on fire");
    const ids = [];
    async function* source() {
      yield "urn:a";
      throw broken;
    }
    const read = async () => {
      for await (const id of idem.uris().stream(source())) ids.push(id);
    };
    expect(await failure(read())).toBe(broken);
    expect(ids).toEqual([1n]);
  });

  it("meets a deadline while the source is silent", async () => {
    const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    expect(await failure(collect(idem.uris().stream(silent, { timeoutMs: 20 })))).toMatchObject({
      code: "deadline_exceeded",
    });
  });

  it("gives a JSON value one ID, as a value or as text", async () => {
    const id = await idem.json().register({ b: [1, 2.5], a: 9007199254740993n, at: new Date(0) });
    const text = '{"at":"1970-01-01T00:00:00.000Z", "a":9007199254740993.0, "b":[1e0,25e-1]}';
    expect(await idem.jsonText().register(text)).toBe(id);
    expect(await idem.jsonText().resolve(id)).toBe(
      '{"a":9007199254740993,"at":"1970-01-01T00:00:00.000Z","b":[1,2.5]}',
    );
    expect((await idem.json().resolve(id)).a).toBe(9007199254740993n);
    expect(await idem.json().resolveMany(await idem.json().registerMany([null, "", false]))).toEqual([
      null,
      "",
      false,
    ]);
  });

  it("refuses what JSON cannot express, and a number that it would have to round", async () => {
    const error = await failure(idem.json().registerMany([1, { a: [Number.NaN] }]));
    expect(error.message).toBe('documents[1]: NaN at $["a"][0] cannot be expressed in JSON');
    const id = await idem.jsonText().register("0.10000000000000001");
    expect(await failure(idem.json().resolve(id))).toMatchObject({ code: "out_of_range" });
  });

  it("finds documents by containment", async () => {
    const documents = [{ a: 1, tags: ["x", "y"] }, { a: 2, tags: ["y"] }, { a: "1" }, [1, [2]], 1];
    await idem.json().registerMany(documents);
    const find = async (pattern) => (await collect(idem.json().query(pattern))).map(({ id }) => Number(id));
    expect(await find({ a: 1 })).toEqual([1]);
    expect(await find({ tags: ["y"] })).toEqual([1, 2]);
    expect(await find({ tags: "y" })).toEqual([]);
    expect(await find({})).toEqual([1, 2, 3]);
    expect(await find(1)).toEqual([4, 5]);
    expect(await find([2])).toEqual([]);
    expect(await collect(idem.json().query({}, { afterId: "2" }))).toEqual([{ id: 3n, value: { a: "1" } }]);
    expect(await failure(collect(idem.jsonText().query("{")))).toMatchObject({ code: "invalid_argument" });
  });

  it("keeps named registers apart, each with its own syntax", async () => {
    await idem.admin.createRegister({ name: "labels", kind: "uri", syntax: "any" });
    await idem.admin.createRegister({ name: "ascii-only", kind: "uri", syntax: "uri" });
    await idem.admin.createRegister({ name: "labels", kind: "json", ginIndex: true });
    await idem.uris().register("urn:first");
    const labels = ["'; drop table x; --", "\ufeffa", "a", " ", "\\N", '{"}', "urn:first"];
    expect(await idem.uris("labels").registerMany(labels)).toEqual([1n, 2n, 3n, 4n, 5n, 6n, 7n]);
    expect((await collect(idem.uris("labels").export())).map(({ value }) => value)).toEqual(labels);
    expect((await failure(idem.uris("ascii-only").register("urn:é"))).message).toMatch(/write it as %C3%A9/);
    expect(
      (await idem.admin.listRegisters()).map((r) => `${r.kind} ${r.name} ${r.syntax ?? r.ginIndex}`),
    ).toEqual([
      "uri ascii-only uri",
      "uri default iri",
      "uri labels any",
      "json default false",
      "json labels true",
    ]);
  });

  it.each([
    [{ name: "default", kind: "uri" }, "already_exists"],
    [{ name: 'a"; drop schema idem', kind: "uri" }, "invalid_argument"],
    [{ name: "a", kind: "uri", ginIndex: true }, "invalid_argument"],
    [{ name: "a", kind: "uri", syntax: "url" }, "invalid_argument"],
    [{ name: "a", kind: "json", syntax: "any" }, "invalid_argument"],
  ])("refuses to create %j", async (register, code) => {
    expect(await failure(idem.admin.createRegister(register))).toMatchObject({ code });
  });

  it("says how to create a register that is not there", async () => {
    const error = await failure(idem.uris("absent").register("urn:a"));
    expect(error).toMatchObject({
      code: "not_found",
      message: expect.stringContaining("idem registers create absent"),
    });
  });

  it("refuses calls once it is closed", async () => {
    idem.close();
    expect(await failure(idem.uris().register("urn:a"))).toMatchObject({ code: "canceled" });
  });
});
