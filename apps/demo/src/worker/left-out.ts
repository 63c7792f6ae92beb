// In the light worker, the build puts this module in place of each that is imported on demand.
import { NEEDS_FULL_WORKER } from "./messages.js";

postMessage(NEEDS_FULL_WORKER);
