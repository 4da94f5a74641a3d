// An AssemblyScript transform. It tells the host how the core's records are laid out, so that no offset is written by
// hand. A record is an instance of an @unmanaged class that asm/index.ts exports.
import { writeFileSync } from "node:fs";
import { Transform } from "assemblyscript/transform";

const OUTPUT = "ts/machine/layout.generated.ts";

function layoutOf(recordClass) {
  const fields = [...recordClass.members.values()].map((member) => member.instance).filter((field) => field?.isField);
  return {
    bytes: recordClass.nextMemoryOffset,
    fields: Object.fromEntries(fields.map(({ name, type, memoryOffset }) => [name, [`${type}`, memoryOffset]])),
  };
}

export default class RecordLayout extends Transform {
  afterCompile() {
    const entry = this.program.filesByName.get("asm/index");
    const exported = [entry, ...(entry.exportsStar ?? [])].flatMap((file) => [...(file.exports ?? [])]);
    const records = exported
      .filter(([, element]) => element.type?.classReference)
      .map(([name, element]) => [name, layoutOf(element.type.classReference)]);
    const layout = JSON.stringify(Object.fromEntries(records));
    writeFileSync(OUTPUT, `// Made by scripts/record-layout.js.\nexport const LAYOUT = ${layout} as const;\n`);
  }
}
