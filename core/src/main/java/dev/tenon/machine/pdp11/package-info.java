/** What the PDP-11 needs beyond its description: options that add up, words in its own order, and short floats. */
package dev.tenon.machine.pdp11;
