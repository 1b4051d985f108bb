-- The version of the protocol between the Lua code and the Java host. The host's class Handshake
-- has the same number. Raise both with every change after which an older host would no longer work
-- with this Lua code.
return 8
