import type { RegisterInfo } from "@idem/client";
import type { VNode } from "preact";
import { Card, Empty, Table } from "../../parts/layout.js";
import { RegisterName, Value } from "../../parts/value.js";
import { linkTo } from "../../state/route.js";
import { type Found, NO_CONTEXT } from "./find-all.js";
import { ReadingCard } from "./reading-card.js";
import { CurieFacts, OtherSpellings } from "./spellings.js";

/** A longer value would make a link that browsers refuse or mail cuts. */
const LONGEST_IN_LINK = 8000;

interface Props {
  readonly found: Found;
  readonly context: string;
  readonly onRegistered: () => void;
}

export function Findings({ found, context, onRegistered }: Props): VNode {
  const { asId, asJson, asUri, asTerm, spelled, otherIds } = found;
  return (
    <>
      {asId && <IdCard {...asId} />}
      {asJson && (
        <ReadingCard title={asId ? "As a JSON number" : "JSON"} {...asJson} onRegistered={onRegistered} />
      )}
      {asTerm && <ReadingCard title="RDF term" {...asTerm} onRegistered={onRegistered} />}
      {asUri && (
        <ReadingCard
          title={asJson ? "As text" : "URI"}
          {...asUri}
          doubt={doubtOf(spelled)}
          onRegistered={onRegistered}
        >
          {spelled?.known && <CurieFacts {...spelled.known} />}
          {spelled?.unknownPrefix && (
            <p class="muted">
              The prefix <Value text={spelled.unknownPrefix} /> is unknown, so this is read as a URI and not
              as a CURIE.{" "}
              {spelled.suggestion && (
                <a href={linkTo([], { q: spelled.suggestion, context })}>
                  Did you mean {spelled.suggestion}?
                </a>
              )}
            </p>
          )}
        </ReadingCard>
      )}
      {spelled?.known && otherIds && <OtherSpellings others={spelled.known.others} ids={otherIds} />}
    </>
  );
}

/** A register takes these, though they are seldom what was meant. */
function doubtOf(spelled: Found["spelled"]): string | undefined {
  if (spelled?.unknownPrefix) return "Unknown prefix";
  return spelled?.known?.verdict === "pattern_mismatch" ? "Not a valid CURIE" : undefined;
}

/** A stored `GO:1` has its ID as that very text, so it must not be expanded. */
function linkToStored(value: string, { kind }: RegisterInfo): string {
  const isPlain = kind === "json" || /^https?:\/\//.test(value);
  return linkTo([], { q: value, context: isPlain ? "" : NO_CONTEXT });
}

function IdCard({ id, holdings }: NonNullable<Found["asId"]>): VNode {
  const rows = holdings.filter(({ answer, fault }) => answer ?? fault);
  return (
    <Card title={`ID ${id}`}>
      {rows.length === 0 ? (
        <Empty>No register has a value with this ID.</Empty>
      ) : (
        <Table columns={{ Register: "fit", Value: "" }}>
          {rows.map(({ register, answer, fault }) => (
            <tr key={register.table}>
              <td class="fit">
                <RegisterName register={register} />
              </td>
              <td>
                <div class="spread">
                  {answer ? <Value text={answer} /> : <span class="fault">{fault}</span>}
                  {answer && answer.length <= LONGEST_IN_LINK && (
                    <a class="button small" href={linkToStored(answer, register)}>
                      Look up
                    </a>
                  )}
                </div>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Card>
  );
}
