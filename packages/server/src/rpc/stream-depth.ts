/** How many requests of one stream are worked on at once. No more are read until the oldest is answered. */
export const STREAM_DEPTH = 4;
