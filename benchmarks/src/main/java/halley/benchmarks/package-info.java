/** JMH benchmarks. Each calls a worksheet function as a host does, and reads the whole result. */
@NullMarked
package halley.benchmarks;

import org.jspecify.annotations.NullMarked;
