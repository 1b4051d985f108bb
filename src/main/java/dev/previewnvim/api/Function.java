package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Serves a Vimscript function. The method takes the list of arguments, then {@link #eval}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Function {
  String name();

  /** A Vimscript expression, evaluated when the function is called. */
  String eval() default "";

  /** Whether Neovim waits for the method, and gets its result or its exception. */
  boolean sync() default true;
}
