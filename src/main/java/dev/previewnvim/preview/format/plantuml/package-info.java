/**
 * PlantUML diagrams, drawn by the user's program or inside the host. The program would overwrite
 * the last good picture with a picture of the error, so it writes to a scratch folder. That error
 * picture is also the only output that names an included file. Inside the host, PlantUML runs in
 * its sandbox and reads files only through {@code PlantUmlFiles}.
 */
package dev.previewnvim.preview.format.plantuml;
