import { python } from "./python.js";

// Oxigraph's canonical labels decide. Literals are read as they are, with no value in between.
const script = `
import sys
from pyoxigraph import CanonicalizationAlgorithm, Dataset, parse

def read(path):
    dataset = Dataset(parse(path=path))
    dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)

first, second = map(read, sys.argv[1:])
print(len(first) if first == second else sorted(map(str, first ^ second))[:4])
`;

/** The number of statements of two files, if they are isomorphic; else some that differ. */
export async function isomorphic(first, second) {
  return (await python(["-c", script, first, second])).trim();
}
