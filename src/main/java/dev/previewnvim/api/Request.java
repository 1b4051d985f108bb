package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as the handler of {@code rpcrequest} and {@code rpcnotify} calls with the given
 * name. The method takes the call's arguments. Several plugins may listen to the same name, such as
 * {@code nvim_buf_lines_event}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Request {
  String name();

  /** Whether Neovim waits for the method to finish, and receives its result or its exception. */
  boolean sync() default true;
}
