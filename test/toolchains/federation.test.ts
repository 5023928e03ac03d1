import { expect, it } from "vitest";
import { serve } from "../support/harness.js";
import { python } from "./python.js";

const engines = {
  Oxigraph: `
import pyoxigraph
store = pyoxigraph.Store()
store.load(data, format=pyoxigraph.RdfFormat.TURTLE)
print(*(row["label"].value for row in store.query(query)))`,
  RDFLib: `
import rdflib
print(*(row.label for row in rdflib.Graph().parse(data=data, format="turtle").query(query)))`,
};

it.each(Object.entries(engines))("serves a SERVICE clause of %s", async (_, script) => {
  const { url } = await serve();
  const data =
    '<http://identifiers.org/GO:0032571> <urn:label> "found" . <urn:other> <urn:label> "not this" .';
  const query = `PREFIX owl: <http://www.w3.org/2002/07/owl#>
    SELECT ?label WHERE {
      SERVICE <${url}/sparql> { <http://purl.obolibrary.org/obo/GO_0032571> owl:sameAs ?same }
      ?same <urn:label> ?label
    }`;
  expect(await python(["-c", `import sys\ndata, query = sys.argv[1:]${script}`, data, query])).toBe(
    "found\n",
  );
});
