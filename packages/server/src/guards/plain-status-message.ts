/**
 * Connect escapes `:`, `,`, `/` and the like in the trailer `grpc-message`. gRPC does not ask for that, and grpc-js leaves
 * them escaped, since it decodes with `decodeURI`. Connect fills in the trailer as the body ends.
 */
export async function* withPlainStatusMessage(
  body: AsyncIterable<Uint8Array>,
  trailer: Headers | undefined,
): AsyncGenerator<Uint8Array, void> {
  yield* body;
  const message = trailer?.get("grpc-message");
  if (message) trailer?.set("grpc-message", message.replace(/%(2[346BCF]|3[ABDF]|40)/g, decodeURIComponent));
}
