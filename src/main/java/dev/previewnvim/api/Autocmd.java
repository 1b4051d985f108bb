package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Serves an autocommand. The method takes the value of {@link #eval}, if there is one. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Autocmd {
  /** One event, or several with commas between them. */
  String event();

  String pattern() default "*";

  /** A Vimscript expression, evaluated when the event fires. */
  String eval() default "";

  /** Whether Neovim waits for the method, and gets its result or its exception. */
  boolean sync() default false;
}
