import { IdemError } from "@idem/client";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { serverUrl, useSession } from "../state/session.js";
import { Field, Form } from "./form.js";

/** Says why a call failed, and offers what may help: a token, or another try. */
export function Failure({ error, retry }: { error: Error | undefined; retry?: () => void }): VNode | null {
  const { token } = useSession();
  if (!error) return null;
  const code = error instanceof IdemError ? error.code : "unknown";
  if (code === "unauthenticated" && !token && asksForToken(error))
    return (
      <div class="notice">
        <strong>This server needs a token</strong>
        <p>The console keeps it in memory only, until you reload or close this tab.</p>
        <TokenForm />
      </div>
    );

  const isRefused = code === "unauthenticated" || code === "permission_denied";
  const isDown = code === "unavailable" || code === "deadline_exceeded";
  // The SDK's own words for this are meant for a page of another origin.
  const message =
    error instanceof IdemError && error.unreachable === "absent"
      ? `Nothing answers at ${serverUrl}. Check that Idem is running.`
      : error.message;
  return (
    <div class="notice bad">
      <div role="alert">
        {isRefused && <strong>The server refused this</strong>}
        {isDown && <strong>Idem is not available</strong>}
        <p>{message}</p>
      </div>
      {isRefused && token ? (
        <TokenForm />
      ) : (
        retry && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )
      )}
    </div>
  );
}

/** A server may refuse for want of a client certificate too. */
function asksForToken({ cause }: Error): boolean {
  return (cause as { metadata?: Headers } | undefined)?.metadata?.get("www-authenticate") === "Bearer";
}

function TokenForm(): VNode {
  const { setToken } = useSession();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  return (
    <Form class="row" onSend={(field) => setToken(field("token").trim())}>
      <Field label="Token">
        <input
          ref={input}
          name="token"
          type="password"
          required
          pattern="\s*[!-~]+\s*"
          title="ASCII, with no spaces"
        />
      </Field>
      <button type="submit" class="primary">
        Use token
      </button>
    </Form>
  );
}
