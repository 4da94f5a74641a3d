// Where each piece of work begins in DEC's TSS/8.24. The names in capitals are the labels of its source.
import type { CostName } from "../../monitor/costs.ts";

/**
 * What happens as the instruction at an address is reached.
 * - `begins`: a new piece of work. One begun with `null` takes the name of the next that begins or resumes.
 * - `promises`: counts another, which will only ever be resumed.
 * - `resumes`: more time for a piece of work that has been counted already.
 * - `interrupts`, `returns`: level 1 begins; it or a subroutine ends.
 * - `calls`: a subroutine, after which the caller's work goes on. It has this name unless it gets another.
 */
export type Landmark =
  | { begins: CostName | null; promises?: CostName }
  | { resumes: CostName }
  | { calls: CostName }
  | "interrupts"
  | "returns"
  | "leavesExecutive";

export type Landmarks = ReadonlyMap<number, Landmark>;

/** By 15-bit address. */
export const RESIDENT: Landmarks = new Map<number, Landmark>([
  // Level 1
  [0o0001, "interrupts"],
  [0o0217, { begins: "clockInterrupt" }],
  [0o0234, { begins: "diskInterrupt" }],
  [0o7444, { begins: "skipChainEntered" }], // ACINT
  [0o7454, { begins: "linePolled" }], // ACINT1
  [0o7470, { begins: null }],
  [0o7474, { begins: "printerInterrupt" }],
  [0o7537, { begins: "keyInterrupt" }], // ACINT7
  [0o7511, { begins: "interruptDismissed" }], // ACINT4
  [0o7527, { begins: "interruptDismissed" }], // ACEXIT
  [0o7641, { begins: "interruptDismissed" }],
  [0o7742, { begins: "interruptDismissed" }], // OK
  [0o0276, "returns"],
  [0o0344, "returns"],

  // Level 2
  [0o1513, { begins: null }], // L2EXIT
  [0o0345, { begins: "executiveLeft" }], // RESTOR
  [0o0400, "leavesExecutive"],

  // Terminals
  [0o2022, { begins: "keyProcessed" }], // CONIN4
  [0o6213, { begins: "printersScanned" }], // CONOUT
  [0o6240, { begins: "lineServed" }], // CONOU2
  [0o6226, { resumes: "printersScanned" }], // CONOU1
  [0o1206, { calls: "characterQueued" }], // PRINT0
  [0o1226, "returns"],
  [0o6460, { calls: "bufferFoundEmpty" }], // TOF
  [0o6465, { begins: "characterTaken" }],
  [0o6464, "returns"],
  [0o6543, "returns"],

  // IOTs
  [0o5000, { begins: "printerIot" }], // UTEL
  [0o5063, { begins: "stringCharacterSent" }], // UTELS3
  [0o5023, { resumes: "printerIot" }], // UTELS5
  [0o5075, { resumes: "printerIot" }], // UTELS4
  [0o3451, { begins: "keyboardIot" }], // UKEY
  [0o3505, { begins: "stringCharacterTaken" }], // UKEYR1
  [0o3524, { resumes: "keyboardIot" }],
  [0o2243, { begins: "residentIot" }],
  [0o4060, { begins: "residentIot" }], // UHALT
  [0o2230, { begins: "unlistedIot" }],
  [0o2251, { begins: "fileHandlerIot" }], // UUO8
  [0o2254, { begins: "waitBegun" }], // UFILE4
  [0o7221, { begins: "waitBegun" }],

  // Transfers
  [0o4400, { begins: "transferQueued" }], // UFILE
  [0o4521, { begins: "transferQueued" }], // SIFILE
  [0o5401, { begins: "transferFinished" }], // DSURET
  [0o5172, { begins: "overlayTransferFinished" }], // OVERLA

  // The clock and the scheduler
  [0o2400, { begins: "tick" }], // L2TIM2
  [0o12203, { begins: "timersRun" }],
  [0o2427, { resumes: "tick" }], // TIMER3
  [0o2451, { begins: "schedulerEntered" }], // SCHE12
  [0o3077, { calls: "overlayPutAway" }], // SAVJO0
  [0o3102, { begins: "jobPutAway" }],
  [0o3157, "returns"],
  [0o4612, { begins: "jobSlotTried" }], // NXTJ1
  [0o1640, { calls: "vacancyConsidered" }], // RUNTST
  [0o1645, { begins: "jobConsidered" }],
  [0o1665, "returns"],
  [0o1670, "returns"],
  [0o2621, { begins: "jobChosen" }], // SCHED5
  [0o2714, { begins: "fieldChosen" }], // SCHE10
  [0o5670, { begins: "swapBegun" }], // SWAPIN
  [0o3006, { begins: "swapFinished" }], // SWPRET
  [0o2465, { begins: "residentsSearched" }], // SCHEDI
  [0o4005, { begins: "fieldConsidered" }], // NXTCO2
  [0o2520, { begins: null }], // SCHEI2
  [0o6117, { begins: null }], // RESJO0
  [0o6140, { begins: "overlayEntered" }],
  [0o6141, { begins: "jobRestored" }],
]);

/** By address in the overlay's field. */
export const INTERPRETER: Landmarks = new Map<number, Landmark>([[0o0202, { begins: "interpreterEntered" }]]); // COM

export const FILE_HANDLER: Landmarks = new Map<number, Landmark>([
  [0o0200, { begins: "fileCall" }], // FIP0
  [0o0301, { begins: null }],
  [0o1000, { begins: "windowTurned" }], // WND0
  // OPN0, CLS0, PRT0, WHO0, CRF0, EXT0, RED0, INF0
  ...[0o377, 0o600, 0o705, 0o743, 0o1200, 0o1400, 0o1600, 0o2000].map(
    (at) => [at, { begins: "fileOperationBegun", promises: "fileOperation" }] as const,
  ),
  [0o3417, { begins: "fileCallFinished" }], // FIX20
  [0o3001, { begins: "callerSought" }], // FIX50L
  [0o2220, { begins: "directoryBlockRead" }], // DS2
  [0o5076, { begins: "directoryBlockRead" }], // DE1
  [0o4072, { begins: "directoryBlockRead" }], // LINK0
  [0o2256, { resumes: "fileOperation" }],
  [0o2275, { resumes: "fileOperation" }],
  [0o5116, { resumes: "fileOperation" }],
  [0o4105, { resumes: "fileOperation" }],
  [0o2341, { begins: "openFileCompared" }], // ENS2
  ...[0o2356, 0o2364, 0o2374].map((at) => [at, { resumes: "fileOperation" }] as const),
  [0o2401, { calls: "segmentAllocated" }], // SATLOK
  [0o2405, "returns"],
  [0o2455, "returns"],
  [0o2521, { begins: "overlayTransferQueued" }], // FIPIO
  [0o2554, { resumes: "fileOperation" }], // FIORET
]);
