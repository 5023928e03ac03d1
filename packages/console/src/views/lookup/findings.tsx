import type { VNode } from "preact";
import { Card, Empty, Table } from "../../parts/layout.js";
import { RegisterName, Value } from "../../parts/value.js";
import { linkTo } from "../../state/route.js";
import type { Found } from "./find-all.js";
import { ReadingCard } from "./reading-card.js";
import { CurieFacts, OtherSpellings } from "./spellings.js";

/** A longer value would make a link that browsers refuse or mail cuts. */
const LONGEST_IN_LINK = 8000;

export function Findings({ found, onRegistered }: { found: Found; onRegistered: () => void }): VNode {
  const { asId, asJson, asUri, spelled, otherIds } = found;
  return (
    <>
      {asId && <IdCard {...asId} />}
      {asJson && (
        <ReadingCard title={asId ? "As a JSON number" : "JSON"} {...asJson} onRegistered={onRegistered} />
      )}
      {asUri && (
        <ReadingCard title={asJson ? "As text" : "URI"} {...asUri} onRegistered={onRegistered}>
          {spelled?.known && <CurieFacts {...spelled.known} />}
          {spelled?.unknownPrefix && (
            <p class="muted">
              The prefix <Value text={spelled.unknownPrefix} /> is unknown, so this is read as a URI and not
              as a CURIE.
            </p>
          )}
        </ReadingCard>
      )}
      {spelled?.known && otherIds && <OtherSpellings others={spelled.known.others} ids={otherIds} />}
    </>
  );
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
                    <a class="button small" href={linkTo([], { q: answer })}>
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
