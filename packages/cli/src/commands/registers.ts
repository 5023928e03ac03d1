import type { RegisterInfo } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { connect } from "../connect.js";
import type { clientFlags, createRegisterFlags } from "../flags.js";

export async function create(name: string, flags: Resolved<typeof createRegisterFlags>): Promise<void> {
  const { kind, syntax, ginIndex } = flags;
  print(await (await connect(flags)).admin.createRegister({ name, kind, syntax, ginIndex }));
}

export async function list(flags: Resolved<typeof clientFlags>): Promise<void> {
  for (const register of await (await connect(flags)).admin.listRegisters()) print(register);
}

function print({ kind, name, syntax, ginIndex, table }: RegisterInfo): void {
  process.stdout.write(
    `${kind}\t${name}\t${syntax ? `syntax=${syntax}` : `gin-index=${ginIndex}`}\t${table}\n`,
  );
}
