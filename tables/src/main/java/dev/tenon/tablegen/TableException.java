package dev.tenon.tablegen;

/** A fault in a table, with the line that it is on. */
final class TableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TableException(String where, String problem) {
        super(where + ": " + problem);
    }
}
