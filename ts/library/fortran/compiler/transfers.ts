// ACCEPT and TYPE, and READ and WRITE, which name their device.
import { locate } from "../../runtime/expressions.ts";
import { Service } from "../services.ts";
import { readInteger, readReference, readStatementNumber } from "./expression.ts";
import type { Compiler } from "./unit.ts";

export function transfer(service: number): Compiler {
  return (source, { numbers, formatsNamed }) => {
    const { cursor, code } = source;
    const number = readStatementNumber(source);
    numbers.label(number);
    if (!formatsNamed.includes(number)) formatsNamed.push(number);
    code.add(formatsNamed.indexOf(number));
    code.operate(service);
    while (cursor.take(",")) {
      const { mode, place } = readReference(source);
      locate(code, place);
      code.operate(Service[mode]);
    }
    code.operate(Service.endOfList);
  };
}

export function deviceTransfer(service: number): Compiler {
  return (source, unit) => {
    readInteger(source).emit();
    source.code.operate(Service.device);
    source.cursor.expect(",");
    transfer(service)(source, unit);
  };
}
