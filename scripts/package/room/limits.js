// What the relay takes. docs/limits.md lists these. None is by address, because a hall shares one.

export const MAX_PHONE_MESSAGE_BYTES = 8_000;
export const MAX_LECTURER_MESSAGE_BYTES = 256_000;
/** From one connection. A lecturer may send five times as many. */
export const MAX_MESSAGES_A_SECOND = 20;
export const MAX_PHONES_IN_ROOM = 1_000;
export const MAX_CONNECTIONS = 3_000;
export const MAX_ROOMS = 20;
/** A connection is dropped when so much waits to be sent to it. It comes back to the open question. */
export const MAX_UNSENT_BYTES = 512_000;
/** Within this time a connection must say which room it wants, and must answer a ping. */
export const PATIENCE_MS = 20_000;
