// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.powsybl.commons.PowsyblException;

/** Input that cannot be studied. The message names the file, the key or the equipment, and is fit to show to a user. */
public class StudyException extends PowsyblException {

    private static final long serialVersionUID = 1L;

    public StudyException(String message) {
        super(message);
    }

    public StudyException(String message, Throwable cause) {
        super(message, cause);
    }
}
