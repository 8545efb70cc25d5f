// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

/** What a level's generation factor multiplies. */
public enum GenerationBasis {
    /** Each plant's present output. */
    TARGET,
    /** Each plant's rating. */
    RATED
}
