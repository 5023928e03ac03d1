import type { VNode } from "preact";
import { FirstValue } from "../../parts/first-value.js";
import { formatBytes, formatRows } from "../../parts/format.js";
import { Card, Heading, Table } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { RegisterName } from "../../parts/value.js";
import { loadRegisters, type SizedRegister } from "../../state/registers.js";
import { useLoad } from "../../state/use-load.js";
import { CreateRegister } from "./create-register.js";
import { contentOf, storages } from "./options.js";

export function RegistersView(): VNode {
  return (
    <>
      <Heading title="Registers">Each register counts its own IDs.</Heading>
      <Loaded load={useLoad(loadRegisters)}>
        {(registers) => (
          <>
            {registers.every(({ rows }) => rows === 0) && <FirstValue />}
            <RegisterTable registers={registers} />
            <CreateRegister />
          </>
        )}
      </Loaded>
    </>
  );
}

function RegisterTable({ registers }: { registers: SizedRegister[] }): VNode {
  const columns = { Register: "", Takes: "wide", Storage: "wide", Values: "number", "On disk": "number" };
  return (
    <Card title="All registers">
      <Table columns={columns}>
        {registers.map((register) => (
          <tr key={register.table}>
            <td>
              <RegisterName register={register} />
            </td>
            <td class="wide">{contentOf(register)}</td>
            <td class="wide">{storages[register.storage]}</td>
            <td class="number">{formatRows(register)}</td>
            <td class="number">{formatBytes(register.bytes)}</td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}
