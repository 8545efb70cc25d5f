// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class CsvTableTest {

    @ParameterizedTest
    @ValueSource(strings = {"=A1", "+1", "-B7", "@SUM(A1)", " =A1", "\tx"})
    void textThatStartsLikeAFormulaIsMarkedAndANegativeNumberIsNot(String id) {
        assertThat(CsvTable.of(new Table("", id, "kW").row(id, -1.5e-7))).isEqualTo("'" + id + ",kW\n'" + id + ",-0.00000015\n");
    }

    @Test
    void commasAndQuotesAreQuoted() {
        assertThat(CsvTable.of(new Table("", "bus").row("São, \"7\""))).isEqualTo("bus\n\"São, \"\"7\"\"\"\n");
    }
}
