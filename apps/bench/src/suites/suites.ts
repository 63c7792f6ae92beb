import type { Bench } from "../measure/bench.js";
import type { Table } from "../report/table.js";
import { csv, explain, named, scale } from "./costs.js";
import { options, rules } from "./options.js";
import { capacities, dense, fair, matcher, small, sparse } from "./races.js";
import { search } from "./search.js";

/** The suites, in the order of the page. */
export const suites: Record<string, { readonly title: string; readonly run: (bench: Bench) => Promise<Table> }> = {
  fair: { title: "Fair matching", run: fair },
  matcher: { title: "Maximum matching", run: matcher },
  sparse: { title: "Sparse assignment", run: sparse },
  capacities: { title: "Weights with capacities", run: capacities },
  dense: { title: "Dense assignment", run: dense },
  small: { title: "Small matrices", run: small },
  search: { title: "Search", run: search },
  scale: { title: "Scale", run: scale },
  named: { title: "Names, lottery and verification", run: named },
  options: { title: "Options", run: options },
  rules: { title: "Slots and priorities", run: rules },
  explain: { title: "Explanations", run: explain },
  csv: { title: "From a CSV file", run: csv },
};
