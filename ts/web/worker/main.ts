import { expose } from "comlink";
import { MachineRoom } from "./machine-room.ts";

expose(new MachineRoom());
