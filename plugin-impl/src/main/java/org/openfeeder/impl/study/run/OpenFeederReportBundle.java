// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.auto.service.AutoService;
import com.powsybl.commons.report.ReportResourceBundle;

/** Tells PowSyBl where the texts of the plugin's report nodes are. */
@AutoService(ReportResourceBundle.class)
public final class OpenFeederReportBundle implements ReportResourceBundle {

    @Override
    public String getBaseName() {
        return "org.openfeeder.impl.messages";
    }
}
