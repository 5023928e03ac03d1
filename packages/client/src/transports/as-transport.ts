import type { DescMessage, DescMethod, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import { Code, ConnectError, type Transport } from "@connectrpc/connect";

/** On the wire every kind of call is messages one way and messages back. It throws only `ConnectError`. */
export type Exchange = <Input extends DescMessage, Output extends DescMessage>(
  method: DescMethod & { input: Input; output: Output },
  signal: AbortSignal | undefined,
  timeoutMs: number | undefined,
  header: ConstructorParameters<typeof Headers>[0],
  input: Iterable<MessageInitShape<Input>> | AsyncIterable<MessageInitShape<Input>>,
) => AsyncGenerator<MessageShape<Output>, void>;

/** The SDK reads no headers or trailers of a call that succeeds, so they are left empty. */
export function asTransport(exchange: Exchange): Transport {
  const empty = (): { header: Headers; trailer: Headers } => ({
    header: new Headers(),
    trailer: new Headers(),
  });
  return {
    async unary(method, signal, timeoutMs, header, input) {
      let message: MessageShape<typeof method.output> | undefined;
      for await (const received of exchange(method, signal, timeoutMs, header, [input])) message = received;
      if (!message) throw new ConnectError("the server sent no response", Code.Internal);
      return { ...empty(), stream: false, service: method.parent, method, message };
    },
    async stream(method, signal, timeoutMs, header, input) {
      const message = exchange(method, signal, timeoutMs, header, input);
      return { ...empty(), stream: true, service: method.parent, method, message };
    },
  };
}
