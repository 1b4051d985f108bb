/**
 * What a Java plugin is written against. This is the only public package of the jar; all others are
 * internal, and change without notice.
 */
package dev.previewnvim.api;
