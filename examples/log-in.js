// Logs in, and runs a BASIC program.
import { createSystem } from "tss8";

const system = await createSystem();
system.files().write("CUBES.BAS", "10 FOR N=1 TO 5\n20 PRINT N,N*N*N\n30 NEXT N\n40 END\n");

const line = system.connect();
await line.ask("LOGIN 1234 ABCD\rR BASIC\rOLD\rCUBES\r");
console.log(await line.ask("RUN\r"));
console.log(`All that took ${Number(system.now) / 1e9} s on the PDP-8/I.`);
