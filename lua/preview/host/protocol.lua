-- The version of the calls between front and host, which the host's class Handshake has too. Raise
-- both with every change after which an older host would no longer work with this front.
return 3
