package dev.tenon.dialect.hlasm;

import dev.tenon.source.Ebcdic;
import dev.tenon.source.Limits;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The choices that concern the reading of mainframe source. */
public final class HlasmOptions {
    public Limits limits = new Limits();
    public final List<String> libraries = new ArrayList<>();
    public final Map<String, Long> definitions = new LinkedHashMap<>();
    public Ebcdic codePage = Ebcdic.CP1047;

    /** Nothing allows the instructions of every machine. */
    public String machine = "";

    public String systemParameter = "";
    public String version = "";
    public LocalDateTime time = LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC);
    public boolean warnings = true;
    public boolean lists;
}
