package dev.tenon.web.teavm;

import org.teavm.extension.spi.substitution.SubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/** Tells TeaVM which classes stand in for others. */
public final class Substitutions implements SubstitutionPolicy {
    @Override
    public void contribute(SubstitutionSink sink) {
        sink.selectClasses("dev.tenon.source.text.Memory"::equals)
                .replacePackage("dev.tenon.source.text", "dev.tenon.web.teavm")
                .simpleNamePrefix("Browser");
        sink.selectClasses("org.slf4j.LoggerFactory"::equals)
                .replacePackage("org.slf4j", "dev.tenon.web.teavm")
                .simpleNamePrefix("Browser");
    }
}
