import type { ComponentChildren, VNode } from "preact";
import type { Load } from "../state/use-load.js";
import { Failure } from "./failure.js";

interface Props<Value> {
  readonly load: Load<Value>;
  readonly children: (value: Value) => ComponentChildren;
}

/** Shows what was loaded, or that it is on its way, or why it failed. */
export function Loaded<Value>({ load, children }: Props<Value>): VNode {
  if (load.error) return <Failure error={load.error} retry={load.reload} />;
  if (load.value === undefined) return <Loading />;
  return <>{children(load.value)}</>;
}

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}
