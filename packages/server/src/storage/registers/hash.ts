import { hash } from "node:crypto";

/** Gives a canonical value's key: a string whose first sixteen characters are its bytes. */
export type Hasher = (value: string) => string;

/** The key is the first 128 bits of the SHA-256 of the UTF-8 text. This is part of the stored format. */
export const sha256: Hasher = (value) => hash("sha256", value, "binary");
