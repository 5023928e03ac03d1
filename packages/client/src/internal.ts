// What the server shares with the SDK and its in-memory stand-in. No part of the SDK's API.
export { badValue, RETRY_PUSHBACK, rejectionOf } from "./wire/errors.js";
export { noSuchRegister, readCreateRequest, registerExists, toRegisterMessage } from "./wire/registers.js";
