/** The numerical experiments of the paper, rerun from a seed: the work behind {@code oja paper}. */
@NullMarked
package org.ojanewton.experiments;

import org.jspecify.annotations.NullMarked;
