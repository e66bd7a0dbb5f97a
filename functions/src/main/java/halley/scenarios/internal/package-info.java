/**
 * Scenarios that come from another generator: {@link ScenarioTable} holds them, {@link
 * ScenarioArgument} reads and writes them, and {@link TableMartingales} tests them. They are not
 * part of the released Java API.
 */
@NullMarked
package halley.scenarios.internal;

import org.jspecify.annotations.NullMarked;
