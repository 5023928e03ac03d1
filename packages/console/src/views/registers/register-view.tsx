import type { VNode } from "preact";
import { formatBytes, formatRows } from "../../parts/format.js";
import { Card, Empty, Facts, Heading } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { loadRegisters, type SizedRegister } from "../../state/registers.js";
import { useLoad } from "../../state/use-load.js";
import { Entries } from "./entries.js";
import { contentOf, storages } from "./options.js";

export function RegisterView({
  kind,
  name,
  query,
}: {
  kind: string;
  name: string;
  query: URLSearchParams;
}): VNode {
  const show = (registers: SizedRegister[]): VNode => {
    const register = registers.find((one) => one.kind === kind && one.name === name);
    if (!register) return <Empty>There is no such register.</Empty>;
    return (
      <>
        <About register={register} />
        <Entries register={register} query={query} />
      </>
    );
  };
  return (
    <>
      <Heading title={name}>
        This register counts its own IDs. <a href="#/registers">All registers</a>
      </Heading>
      <Loaded load={useLoad(loadRegisters)}>{show}</Loaded>
    </>
  );
}

function About({ register }: { register: SizedRegister }): VNode {
  return (
    <Card title="Size and options">
      <Facts
        facts={{
          Values: formatRows(register),
          "On disk": formatBytes(register.bytes),
          Takes: contentOf(register),
          Storage: storages[register.storage],
          "SQL table": <code>{register.table}</code>,
          "Skipped ahead": register.skips.length > 0 && <a href="#/status">See when and why</a>,
        }}
      />
    </Card>
  );
}
