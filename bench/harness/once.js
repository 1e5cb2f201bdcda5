// node once.js MODULE JOB FILE: does a job once, for the peak memory of the process.
import { readFileSync } from "node:fs";
import { loadJob } from "./jobs.js";

const [module, job, file] = process.argv.slice(2);
(await loadJob(module, job))(readFileSync(file, "utf8"));
