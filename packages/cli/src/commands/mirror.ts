import type { IdemError } from "@idem/client";
import { type MirrorPage, withMirror } from "@idem/files/mirror";
import { connect, registerOf } from "../connection/connect.js";
import { requireRegister, titleOf } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import type { Flags } from "../flags/command-flags.js";
import { describeTerms, entryColumns, termColumns } from "../statements/term-columns.js";
import { Exit } from "../terminal/exit.js";
import { Report } from "../terminal/report.js";
import { toEntries } from "../values/entries.js";
import { addTo } from "./summary-counts.js";

export async function mirror(folder: string, flags: Flags<"mirror">): Promise<void> {
  const { kind, register } = flags;
  const client = await connect(flags);
  const { identity, lineage, syntax } = await requireRegister(client, flags);
  const report = new Report(["fetched"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));

  await report.count((onProgress) =>
    withMirror(folder, async ({ last, append }) => {
      if (last && last.space.lineage !== lineage) {
        const own = (await client.admin.listRegisters()).find(
          (other) => other.lineage === last.space.lineage,
        );
        const remedy = own
          ? `give --register ${own.name} --kind ${own.kind}`
          : "this server does not have that one, which may have been dropped; see --url";
        const cause = `${folder} is a mirror of another register than the ${titleOf(flags)}`;
        throw new Exit("badInput", `${cause}; ${remedy}, or name a new folder`);
      }
      // All files must have the same columns, though a register of IRIs may have become one of terms since the first.
      const hasTerms = last ? last.columnNames.includes("term") : syntax === "term";
      if (syntax === "term" && !hasTerms)
        report.note(
          `${folder} was begun before its register held terms; only a new folder gets their columns`,
        );

      async function* pages(): AsyncGenerator<MirrorPage, void> {
        const erased: bigint[] = [];
        const fetched = registerOf(client, flags).packed.export({
          cursor: last?.cursor ?? "",
          onErased: (id) => erased.push(id),
        });
        for await (const { ids, cursor, ...values } of fetched) {
          const entries = toEntries(values, ids);
          const columns = [ids, entries.texts(), ...(hasTerms ? describeTerms(entries) : [])];
          yield { columns, erased: erased.splice(0), cursor };
          onProgress(report.counts.fetched + ids.length);
        }
      }
      const types = [...entryColumns, ...(hasTerms ? termColumns : [])];
      const space = { kind, register, identity, lineage };
      const removed = await append(types, space, pages()).catch((error: IdemError) => {
        if (error.code !== "data_loss") throw error;
        const copy = `idem registers copy ${register} ${folder}${kind === "json" ? " --kind json" : ""}`;
        const remedy = `\`${copy}\` puts lost IDs back from the mirror, unless their values have got new ones`;
        throw new Exit("failure", `${error.message}; ${remedy}`);
      });
      if (removed > 0) addTo(report, "erased", removed);
    }),
  );
}
