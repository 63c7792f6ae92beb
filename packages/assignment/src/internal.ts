export { minimiseByScaling } from "./cost-scaling.js";
