import { generate } from "selfsigned";
import { tempFile } from "./harness.js";

/** A new authority, with a function that has it sign a certificate for 127.0.0.1. */
export async function authority(name = "Test authority") {
  const make = async (commonName, extensions, ca) => {
    const pems = await generate([{ name: "commonName", value: commonName }], {
      keyType: "ec",
      algorithm: "sha256",
      extensions,
      ca,
    });
    return {
      cert: pems.cert,
      key: pems.private,
      certFile: tempFile("cert.pem", pems.cert),
      keyFile: tempFile("key.pem", pems.private),
    };
  };
  const ca = await make(name, [{ name: "basicConstraints", cA: true }]);
  const sign = (ip = "127.0.0.1") =>
    make("leaf", [{ name: "subjectAltName", altNames: [{ type: 7, ip }] }], ca);
  return { ...ca, sign };
}
