import { checkText } from "../arguments.js";
import { isNcName } from "../xml-names.js";

/** Whether the text has the form of the W3C's CURIE Syntax 1.0, whatever its prefix means. It may have none. */
export function isW3cCurie(text: string): boolean {
  checkText(text, "a CURIE");
  const curie = /^\[.*\]$/s.test(text) ? text.slice(1, -1) : text;
  const colon = curie.indexOf(":");
  const reference = curie.slice(colon + 1);
  return (
    curie !== "" &&
    (colon <= 0 || isNcName(curie.slice(0, colon))) &&
    !/^\/\/|[\p{Cc}\s<>"{}|\\^`[\]]|%(?![0-9A-Fa-f]{2})/u.test(reference) &&
    reference.indexOf("#") === reference.lastIndexOf("#")
  );
}
