export type { ChannelOptions } from "@grpc/grpc-js/build/src/channel-options.js";

/** What `credentials` of @grpc/grpc-js makes, in version 1.13 or later. */
export interface ChannelCredentials {
  _isSecure(): boolean;
  _createSecureConnector(...args: never[]): unknown;
}
