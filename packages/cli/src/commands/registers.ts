import type { RegisterInfo } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { connect } from "../connect.js";
import type { createRegisterFlags, listFlags } from "../flags.js";

export async function create(name: string, flags: Resolved<typeof createRegisterFlags>): Promise<void> {
  const { kind, syntax, ginIndex } = flags;
  print(await (await connect(flags)).admin.createRegister({ name, kind, syntax, ginIndex }), flags);
}

export async function list(flags: Resolved<typeof listFlags>): Promise<void> {
  for (const register of await (await connect(flags)).admin.listRegisters()) print(register, flags);
}

function print(register: RegisterInfo, { json }: { json: boolean }): void {
  const { kind, name, syntax, ginIndex, table } = register;
  const options = syntax ? `syntax=${syntax}` : `gin-index=${ginIndex}`;
  process.stdout.write(json ? `${JSON.stringify(register)}\n` : `${kind}\t${name}\t${options}\t${table}\n`);
}
