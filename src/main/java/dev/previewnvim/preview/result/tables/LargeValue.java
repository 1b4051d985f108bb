package dev.previewnvim.preview.result.tables;

/**
 * Stands for a text or a blob that was too large to load.
 *
 * @param head the start of the value as a {@code String} or a {@code byte[]}, which may be empty
 * @param bytes the size of the whole value
 * @param reason the message that names the limit, for whoever needs the whole value
 */
public record LargeValue(Object head, int bytes, String reason) {}
