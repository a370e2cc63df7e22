/** Principal component analysis of dense, wide and sparse tables. */
@NullMarked
package org.ojanewton.pca;

import org.jspecify.annotations.NullMarked;
