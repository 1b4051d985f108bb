package dev.previewnvim.preview.format.markdown.include;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range in a line that is to be replaced with the text of another file.
 *
 * @param folders the folders in which {@code name} is looked for
 * @param fence the info string of the listing that shows the text, or null to insert it as Markdown
 * @param isOptional whether the range may be just an example of the syntax, and so is left as it
 *     is, with no warning, if the file is not found
 */
record Inclusion(
    int start,
    int end,
    String name,
    List<Path> folders,
    Selection selection,
    @Nullable String fence,
    boolean isOptional) {}
