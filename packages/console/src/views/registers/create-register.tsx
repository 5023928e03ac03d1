import type { NewRegister } from "@idem/client";
import type { VNode } from "preact";
import { Failure } from "../../parts/failure.js";
import { Field, type Fields, Form, Options } from "../../parts/form.js";
import { Card } from "../../parts/layout.js";
import { registerLink } from "../../parts/value.js";
import { goTo } from "../../state/route.js";
import { useSession } from "../../state/session.js";
import { useAction } from "../../state/use-action.js";
import { storages, syntaxes } from "./options.js";

const contents = { ...syntaxes, json: "JSON", indexed: "JSON, indexed for search" };
const { adopted: _, ...newStorages } = storages;

export function CreateRegister(): VNode {
  const { idem } = useSession();
  const action = useAction<void>();
  const create = async (field: Fields): Promise<void> =>
    goTo(registerLink(await idem.admin.createRegister(readRegister(field))));
  return (
    <Card title="Create a register">
      <Form class="row" onSend={(field) => action.start(() => create(field))}>
        <Field label="Name">
          <input name="name" required placeholder="people" />
        </Field>
        <Field label="Takes">
          <select name="content">
            <Options of={contents} />
          </select>
        </Field>
        <Field label="Storage">
          <select name="storage">
            <Options of={newStorages} />
          </select>
        </Field>
        <button type="submit" class="primary">
          Create
        </button>
      </Form>
      <Failure error={action.error} />
    </Card>
  );
}

function readRegister(field: Fields): NewRegister {
  const common = { name: field("name").trim(), storage: field("storage") as NewRegister["storage"] };
  const content = field("content");
  if (content in syntaxes) return { ...common, kind: "uri", syntax: content as NewRegister["syntax"] };
  return { ...common, kind: "json", ginIndex: content === "indexed" };
}
