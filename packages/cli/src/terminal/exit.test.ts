import { expect, it } from "vitest";
import { explain } from "./exit.js";

it("gives an unexpected error one line, and no stack trace", () => {
  expect(explain(new RangeError("Invalid string length"))).toEqual({
    message: expect.stringMatching(
      /^an unexpected error: RangeError: Invalid string length; .*NODE_DEBUG=idem.*$/,
    ),
    exitCode: 1,
  });
});
