package dev.previewnvim.rpc;

import com.fasterxml.jackson.annotation.JsonValue;

/**
 * A buffer, window or tab page, which Neovim sends as a msgpack EXT value holding an integer. A
 * handler's parameter receives the plain integer.
 */
public record Handle(byte type, @JsonValue long id) {}
