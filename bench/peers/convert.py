"""convert.py LIBRARY OPERATION MAP INPUTS: converts INPUTS for up to three seconds, and prints the seconds and the answers."""

import json
import sys
import time
from pathlib import Path

library, operation, map_path, inputs_path = sys.argv[1:]
text = Path(map_path).read_text()
if library == "curies":
    import curies

    converter = curies.Converter.from_extended_prefix_map(json.loads(text))
    one = getattr(converter, operation)

    def convert(inputs):
        return list(map(one, inputs))
else:
    import curies_rs

    records = [{"prefix_synonyms": [], "uri_prefix_synonyms": []} | record for record in json.loads(text)]
    converter = curies_rs.Converter.from_extended_prefix_map(json.dumps(records))
    convert = getattr(converter, f"{operation}_list")

inputs = json.loads(Path(inputs_path).read_text())
answers = []
start = time.perf_counter()
while len(answers) < len(inputs) and time.perf_counter() - start < 3:
    answers += convert(inputs[len(answers) : len(answers) + 1000])
print(json.dumps({"seconds": time.perf_counter() - start, "answers": answers}))
