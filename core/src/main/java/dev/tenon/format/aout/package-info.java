/** The a.out format: an object to bytes and back, and the format's own directives. It knows no machine. */
package dev.tenon.format.aout;
