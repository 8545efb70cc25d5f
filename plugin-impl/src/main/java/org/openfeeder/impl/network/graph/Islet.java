// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import org.openfeeder.impl.network.model.Source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Some of a feeder's nodes that closed switches and branches join, with the indices of what stands on them or touches them. */
final class Islet {
    final List<Integer> nodes = new ArrayList<>();
    final List<Integer> branches = new ArrayList<>();
    final List<Integer> switches = new ArrayList<>();
    final List<Integer> loads = new ArrayList<>();
    final List<Integer> generators = new ArrayList<>();
    final List<Integer> shunts = new ArrayList<>();
    final List<Source> sources = new ArrayList<>();
    /** The islets that it is joined to, which are or feed from a source's own bus; and those that a tie leads to. */
    final Set<Integer> joined = new HashSet<>();
    final Set<Integer> tied = new HashSet<>();
    /** Whether it is a source's own bus. */
    boolean isRoot;
    boolean isLive;
    boolean hasCustomers;
}
