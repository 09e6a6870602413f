package org.acceptline.tracker.ledger.totals;

import java.util.List;
import org.acceptline.core.logbook.TestUnit;

/** A unit's periods off test that are over, as its row keeps them. The component's name is stored. */
record OffPeriods(List<TestUnit.OffPeriod> periods) {}
