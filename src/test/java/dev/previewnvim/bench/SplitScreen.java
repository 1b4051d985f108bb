package dev.previewnvim.bench;

import dev.previewnvim.support.Editor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/**
 * The new pictures of the frames that a split shows in kitty. As in {@link Paging}, a frame is
 * shown once Neovim has drawn it or handed it to the terminal.
 */
final class SplitScreen implements Screen {
  /** A frame without rows only sends pictures in advance, and shows nothing. */
  private static final String RECORDER =
      """
      local inbox = require('preview.view.inbox')
      local receive = inbox.receive
      _G.frames = {}
      inbox.receive = function(id, call, args)
        local result = receive(id, call, args)
        if call == 'frame' and args[1].rows then
          vim.cmd('redraw')
          local s, us = vim.uv.gettimeofday()
          table.insert(frames, { time = s * 1e3 + us / 1e3, escapes = args[1].escapes })
        end
        return result
      end
      """;

  /** A part of a PNG in kitty's protocol. The first group is 0 in the picture's last part. */
  private static final Pattern CHUNK = Pattern.compile("m=([01]);([A-Za-z0-9+/=]*)");

  record Frame(double time, String escapes) {}

  private final Editor editor;

  SplitScreen(Editor editor) {
    this.editor = editor;
    editor.lua(RECORDER);
  }

  @Override
  public List<Shot> take() throws IOException {
    List<Shot> shots = new ArrayList<>();
    for (Frame frame : editor.lua(Frame[].class, "local all = frames frames = {} return all")) {
      StringBuilder png = new StringBuilder();
      for (Matcher chunk = CHUNK.matcher(frame.escapes()); chunk.find(); ) {
        png.append(chunk.group(2));
        if (chunk.group(1).equals("0")) {
          var bytes = new ByteArrayInputStream(Base64.getDecoder().decode(png.toString()));
          shots.add(new Shot(frame.time(), ImageIO.read(bytes).getRaster()));
          png.setLength(0);
        }
      }
    }
    return shots;
  }
}
