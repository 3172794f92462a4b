package dev.tenon.assembly;

import dev.tenon.source.Limits;

/** The choices that hold for a whole assembly, whatever its dialect and machine. */
public final class Settings {
    public final Limits limits = new Limits();
    public boolean keepTemporarySymbols;
    public boolean stripLocalAbsolute;
    public boolean padSections = true;
    public boolean foldDataIntoText;
    public boolean sizeCheckIsError = true;
    public boolean warnings = true;
}
