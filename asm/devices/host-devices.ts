// Devices that the host plays. They share one event and one interrupt request, which the host divides among them.
import { Source, request } from "../bus";
import { Event, post } from "../events";

export function postHostEvent(due: i64): void {
  post(Event.Host, due);
}

export function requestForHost(on: bool): void {
  request(Source.Host, on);
}
