// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import org.immutables.value.Value;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** How Immutables writes the values' classes. Kept out of the class files, so that users compile without Immutables. */
@Retention(RetentionPolicy.SOURCE)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true, jdkOnly = true,
    defaultAsDefault = true, allowedClasspathAnnotations = SuppressWarnings.class)
@interface ValueStyle {
}
