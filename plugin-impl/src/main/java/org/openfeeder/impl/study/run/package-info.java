// SPDX-License-Identifier: MPL-2.0
/** Running a study: what every analysis does before and after its own search. */
@NullMarked
package org.openfeeder.impl.study.run;

import org.jspecify.annotations.NullMarked;
