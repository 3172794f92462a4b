/** Instructions that share a bundle of slots: where the slots lie, and how they are filled and read back. */
package dev.tenon.isa.bundle;
