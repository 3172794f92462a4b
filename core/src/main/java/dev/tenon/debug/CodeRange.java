package dev.tenon.debug;

import dev.tenon.assembly.Section;
import dev.tenon.assembly.Symbol;
import java.util.List;

/** A section that has line information: its rows in order, and labels at its two ends. */
record CodeRange(Section section, List<LineSequence> sequences, Symbol start, Symbol end) {}
