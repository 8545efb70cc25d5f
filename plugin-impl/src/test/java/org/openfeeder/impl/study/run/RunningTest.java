// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.powsybl.commons.report.ReportNode;
import com.powsybl.computation.ComputationManager;
import com.powsybl.computation.local.LocalComputationManager;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VariantManagerConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.testing.Cases;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class RunningTest {

    private static final CapacitorAllocationParameters TWO_BANKS = CapacitorAllocationParameters.builder().maxBanks(2).build();
    private static final CapacitorAllocationParameters ENDLESS = CapacitorAllocationParameters.builder().loadLevels(Cases.THREE_LEVELS).maxProofLoadFlows(Long.MAX_VALUE / 10)
        .addBankTypes(BankType.builder().id("free").sizeKvar(100).build()).timeLimitSeconds(1e6).build();

    @Test
    void theCallersNetworkIsLeftAsItWas() {
        Network network = Cases.feeder("baran33");
        network.getVariantManager().cloneVariant(VariantManagerConstants.INITIAL_VARIANT_ID, "other");
        String before = Cases.xml(network);
        assertThat(CapacitorAllocation.ANALYSIS.run(network, RunParameters.builder(TWO_BANKS).variantId("other").build()).best().banks()).hasSize(2);
        assertThat(Cases.xml(network)).isEqualTo(before);
        assertThat(network.getVariantManager().getWorkingVariantId()).isEqualTo(VariantManagerConstants.INITIAL_VARIANT_ID);
        assertThat(network.getVariantManager().getVariantIds()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void concurrentRunsOnVariantsDoNotDisturbEachOther(boolean variantPerThread) {
        Network network = Cases.feeder("baran33");
        List<Double> expected = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            network.getVariantManager().cloneVariant(VariantManagerConstants.INITIAL_VARIANT_ID, "v" + i);
            network.getVariantManager().setWorkingVariant("v" + i);
            network.getLoad("LOAD_B18").setP0(0.1 * i);
            expected.add(CapacitorAllocation.run(network, TWO_BANKS).best().objective());
        }
        network.getVariantManager().allowVariantMultiThreadAccess(variantPerThread);
        try (ExecutorService threads = Executors.newFixedThreadPool(6)) {
            List<CompletableFuture<Double>> runs = IntStream.range(0, 6).mapToObj(i -> CompletableFuture.supplyAsync(
                () -> CapacitorAllocation.ANALYSIS.run(network, RunParameters.builder(TWO_BANKS).variantId("v" + i).build()).best().objective(), threads)).toList();
            assertThat(runs.stream().map(CompletableFuture::join)).containsExactlyElementsOf(expected).doesNotHaveDuplicates();
        }
    }

    @Test
    void theSameInputGivesTheSamePlans() {
        CapacitorAllocationParameters parameters = CapacitorAllocationParameters.builder().loadLevels(Cases.THREE_LEVELS).maxBanks(6).solutionCount(3).build();
        assertThat(CapacitorAllocation.run(Cases.feeder("mantovani136"), parameters).solutions()).isEqualTo(CapacitorAllocation.run(Cases.feeder("mantovani136"), parameters).solutions());
    }

    @Test
    void aLongRunReportsProgressAndAStopReturnsItsBestPlan() {
        AtomicBoolean progressed = new AtomicBoolean();
        CapacitorAllocationResult result = CapacitorAllocation.ANALYSIS.run(meshed(),
            RunParameters.builder(ENDLESS).progressListener(line -> progressed.set(true)).stopRequested(progressed::get).build());
        assertThat(result.stoppedEarly()).isTrue();
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.best().objective()).isLessThan(result.initialCosts().total());
    }

    @Test
    void cancellingFreesTheExecutor() throws IOException, InterruptedException {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        CountDownLatch searching = new CountDownLatch(1);
        try (ComputationManager manager = new LocalComputationManager(executor)) {
            CompletableFuture<CapacitorAllocationResult> run = CapacitorAllocation.ANALYSIS.runAsync(meshed(),
                RunParameters.builder(ENDLESS).computationManager(manager).stopRequested(() -> {
                    searching.countDown();
                    return false;
                }).build());
            searching.await();
            assertThat(run.cancel(true)).isTrue();
            executor.shutdown();
            assertThat(executor.awaitTermination(2, TimeUnit.MINUTES)).isTrue();
            assertThat(run).isCancelled();
        }
    }

    @Test
    void theReportNodeNamesTheSourceAndTheStatus() throws IOException {
        ReportNode report = ReportNode.newRootReportNode().withAllResourceBundlesFromClasspath().withMessageTemplate("openfeeder.change").withUntypedValue("change", "root").build();
        CapacitorAllocation.ANALYSIS.run(Cases.feeder("baran33"), RunParameters.builder(TWO_BANKS).reportNode(report).build());
        StringWriter text = new StringWriter();
        report.print(text);
        assertThat(text.toString()).contains("capacitor-allocation on network 'baran33'", "Source: SOURCE_B1", "Status OPTIMAL, validated by OpenLoadFlow");
    }

    @Test
    void aPlanThatDoesNotFitChangesNothing() {
        Network network = Cases.feeder("baran33");
        CapacitorPlan plan = CapacitorAllocation.run(network, TWO_BANKS).best();
        Bays.addBank(network, plan.banks().getLast().id(), "B2", 100, true);
        String before = Cases.xml(network);
        assertThatThrownBy(() -> plan.apply(network)).isInstanceOf(StudyException.class).hasMessageContaining("already has");
        assertThat(Cases.xml(network)).isEqualTo(before);
    }

    /** The tree bound does not hold with loops, so a proof takes for ever. */
    private static Network meshed() {
        Network network = Cases.feeder("mantovani136");
        network.getLines().forEach(Line::connect);
        return network;
    }
}
