import { type Cell, csv } from "loomwright/export";
import { download } from "./files.js";

export function saveTable(name: string, rows: Cell[][]): void {
  download(name, new Blob([csv(rows)], { type: "text/csv" }));
}
