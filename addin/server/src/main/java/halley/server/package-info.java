/**
 * The function server. {@link halley.server.Server} sets it up, {@code Gate} says who may call,
 * {@code CallRoutes} answers the calls, and {@code Tasks} queues the long ones. {@code Pages}
 * serves what needs no token. The browser's code is in {@code src/main/ts}.
 */
@NullMarked
package halley.server;

import org.jspecify.annotations.NullMarked;
