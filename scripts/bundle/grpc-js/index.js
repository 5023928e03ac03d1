// The inlined grpc-js, made to take the credentials of a program's own copy. It would refuse them by their class.
import * as grpc from "@grpc/grpc-js";

export * from "@grpc/grpc-js";

export class Client extends grpc.Client {
  constructor(address, credentials, options) {
    const isForeign =
      !(credentials instanceof grpc.ChannelCredentials) && credentials?._createSecureConnector;
    super(address, isForeign ? new ForeignCredentials(credentials) : credentials, options);
  }
}

class ForeignCredentials extends grpc.ChannelCredentials {
  #inner;

  constructor(inner) {
    super();
    this.#inner = inner;
  }

  _isSecure() {
    return this.#inner._isSecure();
  }

  _equals(other) {
    return #inner in other && this.#inner._equals(other.#inner);
  }

  _createSecureConnector(...args) {
    return this.#inner._createSecureConnector(...args);
  }
}
