package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Serves an Ex command. The method takes, each only if declared and in this order: the words, the
 * {@link Range}, the bang, and the value of {@link #eval}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Command {
  String name();

  /** As in {@code :command-nargs}; empty for no arguments. */
  String nargs() default "";

  /** The default range: "." for the current line, "%" for the buffer, or empty to take none. */
  String range() default "";

  boolean bang() default false;

  /** Whether a bar ends the command, so that another may follow. */
  boolean bar() default false;

  /** As in {@code :command-complete}. */
  String complete() default "";

  /** A Vimscript expression, evaluated when the command runs. */
  String eval() default "";

  /** Whether Neovim waits for the method, and gets its result or its exception. */
  boolean sync() default false;
}
