import { readFileSync } from "node:fs";
import { calibrate, costTableSource, type CalibrationInputs } from "../../lab/calibration/calibrate.ts";
import init from "../../machine/core.ts";
import { MODELS } from "../../machine/settings.ts";
import { table } from "../cli/table.ts";
import { writeHostFile } from "../host-files.ts";
import { checkOutputs } from "../outputs.ts";
import { mediaFor } from "./disks.ts";

export function calibrationInputs(): CalibrationInputs {
  const monitorProbe = readFileSync(new URL("../../../fixtures/calibration/monitor.pal", import.meta.url), "utf8");
  return { ...mediaFor("dec", "dec"), monitorProbe };
}

export async function calibrateHere(output: string | undefined, json = false): Promise<void> {
  checkOutputs([output]);
  await init();
  const costs = calibrate(calibrationInputs());
  if (output !== undefined) writeHostFile(output, costTableSource(costs));
  const rows = Object.entries(costs).map(([name, row]) => [name, ...MODELS.map((model) => row[model])]);
  console.log(json ? JSON.stringify(costs) : table(["Work", ...MODELS.map((model) => `ns on the ${model}`)], rows));
}
