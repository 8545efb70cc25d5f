// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.VoltageLevel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.impl.testing.Sketch;

import static org.assertj.core.api.Assertions.assertThat;

class TerminalSwitchesTest {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInventedSwitchGoesOnlyWhereARealOneIsOpen(boolean realOpen) {
        Sketch sketch = Sketch.chain(1, true);
        VoltageLevel.NodeBreakerView view = sketch.level("B1").getNodeBreakerView();
        view.newBreaker().setId("REAL").setNode1(0).setNode2(10).setOpen(realOpen).add();
        view.newBreaker().setId("INVENTED").setNode1(10).setNode2(11).setOpen(true).add().setProperty("CGMES.isCreatedForDisconnectedTerminal", "true");
        Load load = sketch.level("B1").newLoad().setId("OFF").setNode(11).setP0(1).setQ0(0).add();
        TerminalSwitches.dropRedundant(sketch.network());
        assertThat(load.getTerminal().isConnected()).isFalse();
        assertThat(view.getSwitch("INVENTED") == null).isEqualTo(realOpen);
        view.getSwitch("REAL").setOpen(false);
        assertThat(load.getTerminal().isConnected()).isEqualTo(realOpen);
    }
}
