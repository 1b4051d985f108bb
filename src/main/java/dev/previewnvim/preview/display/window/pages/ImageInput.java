package dev.previewnvim.preview.display.window.pages;

import java.io.IOException;
import javax.imageio.stream.ImageInputStream;

/** The bytes of a picture, in a file or in memory, which can be read more than once. */
interface ImageInput {
  ImageInputStream open() throws IOException;
}
