package dev.previewnvim.preview.display.window.pages;

import java.io.IOException;

/** Thrown if a file is encrypted and the password is missing or wrong. */
public final class PasswordNeeded extends IOException {
  private static final long serialVersionUID = 1L;

  PasswordNeeded() {
    super("a password is needed");
  }
}
