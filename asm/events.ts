// The event queue. Each event has one slot, so posting it again moves it. Ties go to the lower number.

export const MAX_LINES = 32;

/** Snapshots hold these numbers: add to them, but never renumber. */
export enum Event {
  DiskWord = 0,
  DiskPhotocell = 1,
  ClockTick = 2,
  ReaderFrame = 3,
  PunchDone = 4,
  Dectape = 5,
  /** For devices that the host plays. */
  Host = 6,
  /** One for each of eight units. */
  DectapeUnit = 8,
  /** One for each line. */
  KeyArrived = 32,
  /** One for each line. */
  CharacterPrinted = 64,
}

export const NEVER: i64 = i64.MAX_VALUE;
export const eventsCount = Event.CharacterPrinted + MAX_LINES;
/** The slot that is never due, where the ring of posted events starts and ends. */
const END = eventsCount;

@unmanaged
class Slot {
  due: i64;
}
export const events = changetype<Slot>(memory.data(offsetof<Slot>() * (END + 1)));
const LATER = memory.data(END + 1);
const EARLIER = memory.data(END + 1);

function slot(event: i32): Slot {
  return changetype<Slot>(changetype<usize>(events) + event * offsetof<Slot>());
}

function after(event: i32): i32 {
  return load<u8>(LATER + event);
}

function before(event: i32): i32 {
  return load<u8>(EARLIER + event);
}

function join(first: i32, second: i32): void {
  store<u8>(LATER + first, second);
  store<u8>(EARLIER + second, first);
}

function enqueue(event: i32): void {
  const due = dueAt(event);
  let next = after(END);
  while (dueAt(next) < due || (dueAt(next) == due && next < event)) next = after(next);
  join(before(next), event);
  join(event, next);
}

/** NEVER, if the event is not posted. */
export function dueAt(event: i32): i64 {
  return slot(event).due;
}

export function isPosted(event: i32): bool {
  return dueAt(event) != NEVER;
}

export function post(event: i32, due: i64): void {
  cancel(event);
  slot(event).due = due;
  if (due != NEVER) enqueue(event);
}

export function cancel(event: i32): void {
  if (!isPosted(event)) return;
  join(before(event), after(event));
  slot(event).due = NEVER;
}

export function nextEvent(): i32 {
  return after(END);
}

export function nextEventAt(): i64 {
  return dueAt(nextEvent());
}

export function nextEventBesides(event: i32): i64 {
  return dueAt(nextEvent() == event ? after(event) : nextEvent());
}

export function clearEvents(): void {
  for (let event = 0; event <= END; event++) slot(event).due = NEVER;
  join(END, END);
}

/** Orders the queue afresh, once a snapshot has filled the slots. */
export function sortEvents(): void {
  join(END, END);
  for (let event = 0; event < END; event++) if (isPosted(event)) enqueue(event);
}
