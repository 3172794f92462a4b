package dev.tenon.web.teavm;

import org.slf4j.Logger;
import org.slf4j.helpers.NOPLogger;

/** Takes the place of SLF4J's factory, which the C preprocessor asks for, and which would search a class path. */
public final class BrowserLoggerFactory {
    private BrowserLoggerFactory() {}

    public static Logger getLogger(Class<?> unused) {
        return NOPLogger.NOP_LOGGER;
    }
}
