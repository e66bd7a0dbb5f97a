/**
 * The inner loops. Each has a scalar and a vector form, which do the same additions,
 * multiplications, divisions and roots in the same order, and so give the same bits on every
 * platform. Seeded figures depend on them. This package is not part of Halley's API.
 */
@NullMarked
package halley.kernels;

import org.jspecify.annotations.NullMarked;
