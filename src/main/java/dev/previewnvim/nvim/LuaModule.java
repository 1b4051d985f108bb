package dev.previewnvim.nvim;

import dev.previewnvim.api.Neovim;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/**
 * Calls the functions of one Lua module. Arguments are sent as data, and never pasted into Lua
 * code.
 */
public record LuaModule(Neovim neovim, String name) {
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    return neovim.call(result, "nvim_exec_lua", code(function), Arrays.asList(args));
  }

  public void send(String function, Object... args) {
    neovim.send("nvim_exec_lua", code(function), Arrays.asList(args));
  }

  private String code(String function) {
    return "return require('" + name + "')." + function + "(...)";
  }
}
