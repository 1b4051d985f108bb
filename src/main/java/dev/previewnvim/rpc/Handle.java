package dev.previewnvim.rpc;

import com.fasterxml.jackson.annotation.JsonValue;

/** An EXT value that holds an integer: a buffer, window or tab page. It binds as that integer. */
public record Handle(byte type, @JsonValue long id) {}
