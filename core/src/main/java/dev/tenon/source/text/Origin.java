package dev.tenon.source.text;

import org.jspecify.annotations.Nullable;

/**
 * Where a stretch of text comes from: a file, a part of one after a line marker, or an expansion. Lines are counted
 * from 1 within the text that is being read; two offsets turn that count into the line to report and the line to show.
 */
public final class Origin {
    /** How the text came to be read. */
    public enum Kind {
        FILE,
        MACRO,
        REPETITION
    }

    final SourceFile file;
    final int fileLineOffset;
    final String reportedName;
    final int reportedLineOffset;
    final Kind kind;
    final String macroName;
    final @Nullable Origin caller;
    final int callerLine;
    final int callerColumn;

    /** Of the macros whose expansions led to this text, the one that was called first. */
    final @Nullable Origin outermostMacro;

    /** This origin's number in {@link Positions}, or 0 while no position refers to it. */
    int number;

    /** Whether every line is reported as the same. */
    private boolean held;

    /** Whether a line marker has said where the text comes from. */
    private boolean marked;

    /** Whether lines before this text have been left out of the count that is reported. */
    private boolean skewed;

    private Origin(Origin text, int lineShift, String name, int reportedOffset, Kind kind, String macro, Place from) {
        this.skewed = text.skewed;
        this.file = text.file;
        this.fileLineOffset = text.fileLineOffset + lineShift;
        this.reportedName = name;
        this.reportedLineOffset = reportedOffset;
        this.kind = kind;
        this.macroName = macro;
        this.caller = from.origin();
        this.callerLine = from.line();
        this.callerColumn = from.column();
        Origin outer = caller == null ? null : caller.outermostMacro;
        this.outermostMacro = outer == null && kind == Kind.MACRO ? this : outer;
    }

    /** The origin of a file that was included at a place, or named on the command line ({@link Place#NOWHERE}). */
    public Origin(SourceFile file, Place includedAt) {
        this.file = file;
        this.fileLineOffset = 0;
        this.reportedName = file.name();
        this.reportedLineOffset = 0;
        this.kind = Kind.FILE;
        this.macroName = "";
        this.caller = includedAt.origin();
        this.callerLine = includedAt.line();
        this.callerColumn = includedAt.column();
        this.outermostMacro = caller == null ? null : caller.outermostMacro;
    }

    /** The origin of an expansion whose body starts on {@code firstLine} of this text. */
    public Origin expansion(int firstLine, Kind how, String macro, Place call) {
        return new Origin(this, firstLine - 1, reportedName, reportedLine(firstLine) - 1, how, macro, call);
    }

    /** As {@link #renumbered}, but from now on lines count for themselves, not for the macro call that led to them. */
    public Origin detached(String name, int line, int reportedLine) {
        return new Origin(
                this, 0, name, reportedLine - line, isExpansion() ? Kind.REPETITION : kind, macroName, Place.NOWHERE);
    }

    /** The same text under another name, in which {@code line} is reported as {@code reportedLine}. */
    public Origin renumbered(String name, int line, int reportedLine) {
        Origin origin = new Origin(this, 0, name, reportedLine - line, kind, macroName, calledFrom());
        origin.marked = true;
        return origin;
    }

    /** The same text after {@code .file} has named its source, which counts only after a line marker. */
    public Origin named(String name) {
        return marked && !held ? renumbered(name, 0, reportedLineOffset) : this;
    }

    /** The same text, whose lines are all reported as one less. */
    public Origin lessOneLine() {
        Origin origin = new Origin(this, 0, reportedName, reportedLineOffset - 1, kind, macroName, calledFrom());
        origin.marked = marked;
        origin.skewed = true;
        return origin;
    }

    public boolean isSkewed() {
        return skewed;
    }

    /** True after a line marker. */
    public boolean isMarked() {
        return marked;
    }

    /** The same text, all of which is reported as if it were on that line. */
    public Origin heldAt(int line) {
        Origin origin = new Origin(this, 0, reportedName, reportedLine(line), kind, macroName, calledFrom());
        origin.held = true;
        return origin;
    }

    public String reportedName() {
        return reportedName;
    }

    public int reportedLine(int line) {
        return held ? reportedLineOffset : line + reportedLineOffset;
    }

    public SourceFile file() {
        return file;
    }

    public boolean isExpansion() {
        return kind != Kind.FILE;
    }

    public Place calledFrom() {
        return new Place(caller, callerLine, callerColumn);
    }

    public @Nullable Origin caller() {
        return caller;
    }

    public int fileLineOffset() {
        return fileLineOffset;
    }

    public Kind kind() {
        return kind;
    }

    public String macroName() {
        return macroName;
    }
}
