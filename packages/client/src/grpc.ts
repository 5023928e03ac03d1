export { type GrpcTransportOptions, grpcTransport } from "./transports/grpc-js-transport.js";
