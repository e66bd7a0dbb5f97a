/** The Java side of halley.xll. Nothing here is public: the XLL reaches it through JNI. */
@NullMarked
package halley.excel;

import org.jspecify.annotations.NullMarked;
