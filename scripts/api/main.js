// Records the public API. Run it after a deliberate addition, and read the diff.
import { writeFileSync } from "node:fs";
import { apiReport, REPORT_FILE } from "./report.js";

writeFileSync(REPORT_FILE, apiReport());
