"""convert.py LIBRARY OPERATION MAP INPUTS: converts batches of 1,000 for up to 3 s; prints the rate and a sample."""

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
done = 0
start = time.perf_counter()
while done < len(inputs) and time.perf_counter() - start < 3:
    done += len(convert(inputs[done : done + 1000]))
rate = done / (time.perf_counter() - start)
print(json.dumps({"rate": rate, "answers": convert(inputs[: min(done, 10_000) // 4])}))
