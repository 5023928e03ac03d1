"""Derives data/ from the releases pinned in requirements.txt. With --check, only says whether data/ is current."""

import json
import subprocess
import sys
from collections import defaultdict
from importlib.metadata import version
from pathlib import Path

import bioregistry
from prefixcommons.curie_util import default_curie_maps
from prefixmaps import load_context
from prefixmaps.datamodel.context import Context

PACKAGE = Path(__file__).resolve().parent.parent
FROM_PREFIXMAPS = (
    "obo go linked_data prefixcc bioportal w3id bioregistry bioregistry.upper merged merged.monarch"
).split()
LICENCES = {"prefixmaps": "Apache-2.0", "bioregistry": "CC0-1.0 (data), MIT (code)", "prefixcommons": "BSD-3-Clause"}
# The letters of data/mappings.tsv. prefixmaps names an alias after the half that it shares.
ROLES = {"canonical": "c", "prefix_alias": "n", "namespace_alias": "p"}


def prefixcommons_context():
    """The maps that prefixcommons uses by default, as one context in which the first mapping wins."""
    context = Context("prefixcommons")
    for prefix_map in default_curie_maps:
        for prefix, namespace in prefix_map.items():
            if isinstance(namespace, str) and "://" in namespace and not prefix.startswith("@"):
                context.add_prefix(prefix, namespace)
    return context


def usable_patterns():
    """Each Bioregistry prefix with its pattern, or "" if it has none that the matching engine can take."""
    patterns = {prefix: resource.get_pattern() or "" for prefix, resource in bioregistry.read_registry().items()}
    script = """
        import { readFileSync } from "node:fs";
        import { RE2JS } from "re2js";
        for (const [prefix, pattern] of Object.entries(JSON.parse(readFileSync(0, "utf8")))) {
          try { RE2JS.compile(pattern); } catch (error) { console.log(`${prefix}\\t${error.message}`); }
        }"""
    refused = subprocess.check_output(
        ["node", "--input-type=module", "-e", script], input=json.dumps(patterns), text=True, cwd=PACKAGE
    )
    for prefix, cause in (line.split("\t") for line in refused.splitlines()):
        print(f"left out the pattern of {prefix}, {patterns[prefix]}: {cause}", file=sys.stderr)
        patterns[prefix] = ""
    return patterns, [line.split("\t")[0] for line in refused.splitlines()]


def pattern_owner(prefix, namespace):
    """The Bioregistry entry of a mapping. The name is not enough: `geo` means three things in three contexts."""
    resource = bioregistry.get_resource(prefix)
    return resource.prefix if resource and namespace in resource.get_uri_prefixes() else ""


def derive():
    contexts = {name: load_context(name) for name in FROM_PREFIXMAPS} | {"prefixcommons": prefixcommons_context()}
    patterns, refused = usable_patterns()
    roles = defaultdict(lambda: ["-"] * len(contexts))
    for column, context in enumerate(contexts.values()):
        for row in context.prefix_expansions:
            roles[row.prefix, row.namespace][column] = ROLES[row.status.value]

    mappings = []
    for prefix, namespace in sorted(roles, key=lambda pair: (pair[0].casefold(), *pair)):
        letters = "".join(roles[prefix, namespace])
        owner = pattern_owner(prefix, namespace) if "c" in letters else ""
        mappings.append([letters, prefix, namespace, *([owner] if patterns.get(owner) else [])])

    def source(package):
        return {"package": package, "version": version(package), "licence": LICENCES[package]}

    sources = {
        "contexts": {name: source("prefixmaps" if name in FROM_PREFIXMAPS else name) for name in contexts},
        "patterns": source("bioregistry") | {"leftOut": refused},
    }
    return {
        "mappings.tsv": "".join("\t".join(row) + "\n" for row in mappings),
        "patterns.tsv": "".join(f"{prefix}\t{pattern}".rstrip("\t") + "\n" for prefix, pattern in sorted(patterns.items())),
        "sources.json": json.dumps(sources, indent=2) + "\n",
    }


for name, text in derive().items():
    path = PACKAGE / "data" / name
    if "--check" not in sys.argv:
        path.write_text(text, encoding="utf-8")
    elif path.read_text(encoding="utf-8") != text:
        sys.exit(f"{name} is not what the pinned releases give; run npm run derive")
