import type { VNode } from "preact";
import { FirstValue } from "../../parts/first-value.js";
import { formatBytes, formatRows } from "../../parts/format.js";
import { Loaded } from "../../parts/loaded.js";
import { RegisterName } from "../../parts/value.js";
import { loadRegisters } from "../../state/registers.js";
import { useLoad } from "../../state/use-load.js";

/** What the server holds, under an empty box. */
export function Overview(): VNode {
  return (
    <Loaded load={useLoad(loadRegisters)}>
      {(registers) =>
        registers.every(({ rows }) => rows === 0) ? (
          <FirstValue />
        ) : (
          <ul class="tiles" aria-label="Registers">
            {registers.map((register) => (
              <li key={register.table} class="card">
                <RegisterName register={register} />
                <strong>
                  {formatRows(register)} {register.rows === 1 ? "value" : "values"}
                </strong>
                <span class="muted">{formatBytes(register.bytes)}</span>
              </li>
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}
