import type { ComponentChildren, VNode } from "preact";
import { CopyButton } from "../../parts/copy-button.js";
import { Failure } from "../../parts/failure.js";
import { Badge, Card, Empty, Table } from "../../parts/layout.js";
import { IdLink, RegisterName, Value } from "../../parts/value.js";
import { open } from "../../state/registers.js";
import { useSession } from "../../state/session.js";
import { useAction } from "../../state/use-action.js";
import type { Held, Holding, Reading } from "./find-all.js";

interface Props extends Reading {
  readonly title: string;
  /** Shown in place of "Valid". */
  readonly doubt?: string;
  readonly onRegistered: () => void;
  readonly children?: ComponentChildren;
}

/** A value with its ID in each register, or a button that gives it one. */
export function ReadingCard({ title, value, holdings, doubt, onRegistered, children }: Props): VNode {
  const { idem } = useSession();
  const action = useAction<string>();
  const add = ({ register }: Holding<Held>): void =>
    action.start(async () => {
      const id = await open(idem, register).register(value);
      onRegistered();
      return `Registered in ${register.name} with the ID ${id}.`;
    });

  if (holdings.length === 0)
    return (
      <Card title={title}>
        <Empty>
          No register takes such a value. <a href="#/registers">Create one</a> that does.
        </Empty>
      </Card>
    );
  return (
    <Card title={title} aside={<Validity holdings={holdings} doubt={doubt} />}>
      <p class="subject">
        <Value text={value} />
      </p>
      {children}
      <Table columns={{ Register: "fit", ID: "" }}>
        {holdings.map((holding) => (
          <tr key={holding.register.table}>
            <td class="fit">
              <RegisterName register={holding.register} />
            </td>
            <td>
              <Outcome {...holding} value={value} onAdd={() => add(holding)} />
            </td>
          </tr>
        ))}
      </Table>
      <p class="done" role="status">
        {action.result}
      </p>
      <Failure error={action.error} />
    </Card>
  );
}

function Validity({ holdings, doubt }: Pick<Props, "holdings" | "doubt">): VNode {
  const faults = holdings.filter(({ fault }) => fault).length;
  if (faults === 0) return <Badge tone={doubt ? "warn" : "good"}>{doubt ?? "Valid"}</Badge>;
  if (faults === holdings.length) return <Badge tone="bad">Not valid</Badge>;
  return <Badge tone="warn">Valid in some registers</Badge>;
}

function Outcome({
  register,
  answer,
  fault,
  value,
  onAdd,
}: Holding<Held> & { value: string; onAdd(): void }): VNode {
  if (fault) return <span class="fault">{fault}</span>;
  if (!answer)
    return (
      <div class="spread">
        <span class="muted">Not registered</span>
        <button type="button" class="small" aria-label={`Register in ${register.name}`} onClick={onAdd}>
          Register
        </button>
      </div>
    );
  return (
    <>
      <div class="spread">
        <IdLink id={answer.id} register={register} />
        <CopyButton text={String(answer.id)} what="ID" />
      </div>
      {answer.value !== value && (
        <p class="muted">
          Stored as <Value text={answer.value} />
        </p>
      )}
    </>
  );
}
