import { create } from "@bufbuild/protobuf";
import {
  answerBudget,
  checkBatchSize,
  checkValue,
  fromEnum,
  invalidArgument,
  toEnum,
  toSnakeCase,
} from "@idem/api";
import {
  type ConvertRequest,
  type ConvertResponse,
  ConvertResponseSchema,
  ExpansionsSchema,
  Operation,
  ReferenceSchema,
  Verdict,
} from "@idem/api/proto";
import { checkSize, inTurns } from "@idem/core";
import { type Converter, conversions, isW3cCurie, validateCurie } from "@idem/prefixes";
import type { Limits } from "../storage/limits.js";

type Step = (input: string) => string | undefined;

export async function convert(
  converter: Converter,
  { operation, inputs }: ConvertRequest,
  limits: Limits,
  signal: AbortSignal,
): Promise<ConvertResponse> {
  checkBatchSize(inputs.length, limits.maxBatchValues);
  const response = create(ConvertResponseSchema);
  const spend = answerBudget(limits.maxMessageBytes);
  const step = stepOf(operation, converter, response, spend);
  const visit = (input: string, index: number): void => {
    if (input.length * 3 > limits.maxUriBytes)
      checkValue("inputs", index, () => checkSize(input, limits.maxUriBytes, "--max-uri-bytes"));
    const output = step(input) ?? "";
    spend(output.length);
    response.outputs.push(output);
  };
  await inTurns(inputs, visit, signal);
  return response;
}

function stepOf(
  operation: Operation,
  converter: Converter,
  response: ConvertResponse,
  spend: (bytes: number) => void,
): Step {
  switch (operation) {
    case Operation.EXPAND_ALL:
      return (input) => {
        const uris = converter.expandAll(input);
        for (const uri of uris) spend(uri.length);
        response.expansions.push(create(ExpansionsSchema, { uris }));
        return uris[0];
      };
    case Operation.PARSE:
      return (input) => {
        const reference = converter.parse(input);
        response.references.push(create(ReferenceSchema, reference));
        return reference && `${reference.prefix}:${reference.localId}`;
      };
    case Operation.VALIDATE:
      return (input) => {
        const verdict = validateCurie(input, converter);
        response.verdicts.push(toEnum(Verdict, verdict));
        return verdict === "valid" ? input : undefined;
      };
    case Operation.VALIDATE_SYNTAX:
      return (input) => (isW3cCurie(input) ? input : undefined);
  }
  const conversion = conversions.find((name) => toSnakeCase(name) === fromEnum(Operation, operation));
  if (!conversion) throw invalidArgument("operation: must be given, such as OPERATION_COMPRESS");
  return (input) => converter[conversion](input);
}
