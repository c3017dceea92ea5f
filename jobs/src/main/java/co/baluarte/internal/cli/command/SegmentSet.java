package co.baluarte.internal.cli.command;

import co.baluarte.internal.method.model.Segment;

/** One scenario set in one segment: a summary gives a line to each. */
record SegmentSet(Segment segment, String scenarioSet) {}
