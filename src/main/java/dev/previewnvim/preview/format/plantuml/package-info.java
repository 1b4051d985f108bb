/**
 * PlantUML, as the user's program or inside the host. The program draws an error over the last good
 * picture, so it writes to a scratch folder. That drawing is also the only place that names an
 * included file. Inside the host it runs in its sandbox, and sees only {@code PlantUmlFiles}.
 */
package dev.previewnvim.preview.format.plantuml;
