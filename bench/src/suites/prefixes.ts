import assert from "node:assert/strict";
import { loadContexts, writePrefixes } from "@idem/client/prefixes";
import { fresh, inBatches, random } from "../data.js";
import { alternate, type Contenders, compared, type Result, seconds } from "../measure.js";
import type { Stage } from "../stage.js";

/** Conversion in process, spread evenly over the records of `merged`. */
export async function* prefixes(stage: Stage): AsyncGenerator<Result, void> {
  const converter = loadContexts(["merged"]);
  const records = [...converter].map(({ pattern, ...record }) => record);
  const map = stage.file("merged.json", writePrefixes(records, "extended").text);
  const next = random(1);
  const curies = Array.from(
    { length: stage.scaled(300_000) },
    () => `${records[Math.floor(next() * records.length)]?.prefix}:${Math.floor(next() * 1e7)}`,
  );
  const works = [
    ["compress", curies.map(converter.strict.expand), (uri: string) => converter.compress(uri)],
    ["expand", curies, (curie: string) => converter.expand(curie)],
  ] as const;

  for (const [operation, inputs, convert] of works) {
    const expected = inputs.map(convert);
    const file = stage.file("inputs.json", JSON.stringify(inputs));
    const contenders: Contenders = {
      async Idem() {
        const given = fresh(inputs);
        return (
          inputs.length /
          (await seconds(() => {
            for (const batch of inBatches(given, 1000)) assert(batch.map(convert).every(Boolean));
          }))
        );
      },
    };
    const { peers } = stage;
    for (const peer of ["curies", "curies-rs"]) {
      if (!peers) break;
      contenders[peer] = async () => {
        const run = await peers.call<{ rate: number; answers: string[] }>(
          "convert",
          peer,
          operation,
          map,
          file,
        );
        assert.deepEqual(run.answers, expected.slice(0, run.answers.length));
        return run.rate;
      };
    }
    yield compared(`${operation} on merged`, await alternate(stage.rounds, contenders), {
      curies: 10,
      "curies-rs": 1,
    });
  }
}
