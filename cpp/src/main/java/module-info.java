/** The C preprocessor for where there is no GCC. None of it is public API. */
// jcpp is older than modules, and the module that this is exported to is built after this one.
@SuppressWarnings({"requires-automatic", "module"})
module dev.tenon.cpp {
    requires static org.jspecify;
    requires transitive dev.tenon;
    requires jcpp;

    exports dev.tenon.cpp to
            dev.tenon.cli;
}
