import { createSystem, type SystemOptions } from "../../api/create.ts";
import type { System } from "../../api/system.ts";
import { imageToWords, wordsToImage } from "../../formats/disk-image.ts";
import { InputError } from "../../formats/errors.ts";
import { DEC_INIT_TAPE, readMedia } from "../media.ts";
import { openSiteDisk } from "./site-disk.ts";

export type OpenOptions = Omit<SystemOptions, "disk">;

/**
 * A system whose disk is this file, which is made if it is missing. It is locked until the system is closed, and each
 * change is in it before the reply is printed. The clock starts at the host's time, and DEC's software comes from the
 * folder that `tss8 media` fills.
 */
export async function openSystem(path: string, options: OpenOptions = {}): Promise<System> {
  if (typeof path !== "string") throw new InputError("openSystem needs the path of a disk");
  const isDec = options.monitor === "dec";
  const initTape = options.initTape ?? (isDec ? readMedia(DEC_INIT_TAPE)[0] : undefined);
  const disk = openSiteDisk(path, isDec ? "dec" : "hosted");
  try {
    const system = await createSystem({ date: new Date(), ...options, initTape, disk: wordsToImage(disk.words) });
    system.on("save", () => disk.commit(imageToWords(system.diskImage())));
    system.on("close", () => disk.close());
    return system;
  } catch (error) {
    disk.close();
    throw error;
  }
}
