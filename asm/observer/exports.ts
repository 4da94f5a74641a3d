// What the host can reach of the observer. Snapshots leave its records out.
export { BREAKPOINTS, LAMP_TIMES, PROFILE_ROWS, observer } from "./observer";
export { watchpoints, watchpointsCount } from "./breakpoints";
export { cycles, cyclesCount, planCycles } from "./cycles";
export { chargeOpenRoutines } from "./profile";
export { runObserved, spendObserved, stepObserved } from "./run";
