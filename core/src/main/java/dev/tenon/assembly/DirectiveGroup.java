package dev.tenon.assembly;

/** Directives that belong together. A handler is made only when its name is first met, which keeps start-up short. */
public interface DirectiveGroup {
    /** The names, in lower case and without their dots, with spaces between. */
    String names();

    /** The handler for one of those names. */
    Directive directive(String name);
}
